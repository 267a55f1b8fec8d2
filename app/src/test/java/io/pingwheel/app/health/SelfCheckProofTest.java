package io.pingwheel.app.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.outbound.HttpUrl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfCheckProofTest {
    @ParameterizedTest
    @CsvSource({
        "https://example.org, '', /ping/self-check?pingwheel_self_check=x",
        "https://example.org/beats/, /beats, /beats/ping/self-check?pingwheel_self_check=x",
        "https://example.org/, /beats, /beats/ping/self-check?pingwheel_self_check=x",
        "https://example.org/beats/healthz, /beats, /beats/healthz?pingwheel_self_check=x",
        "https://example.org/readyz?a=b, '', /readyz?pingwheel_self_check=x&a=b"
    })
    void rootStandsForThePingRouteAndAnyOtherPathIsKept(String typed, String sitePath, String requested) {
        HttpUrl url = SelfCheckProof.withChallenge(
                HttpUrl.parse(typed), SiteRoot.parse("https://example.org" + sitePath), "x");

        assertThat(url.target()).isEqualTo(requested);
    }
}
