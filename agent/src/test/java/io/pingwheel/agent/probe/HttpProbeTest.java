package io.pingwheel.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.support.Site;
import io.pingwheel.core.net.StatusCodes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpProbeTest {
    private final Site site = new Site();

    @AfterEach
    void stop() {
        site.close();
    }

    @Test
    void bodyMustHaveWhatIsWantedAndLackTheRest() throws InterruptedException {
        site.on("/", Site.reply(200, "db: ok\ncache: down (1.5)"));
        assertThat(run("/", "2xx", BodyRule.containing("(1.5)"), BodyRule.matching("^db: ok$", true))
                        .hasPassed())
                .isTrue();
        assertThat(run("/", "2xx", BodyRule.containing("1x5")).reason()).isEqualTo("the body lacks '1x5'");
        assertThat(run("/", "2xx", BodyRule.matching("down|gone", false)).reason())
                .isEqualTo("the body has 'down|gone'");
    }

    @Test
    void redirectIsFollowedUnlessItsStatusIsAccepted() throws InterruptedException {
        site.on("/old", Site.reply(302, "", "Location", "new"))
                .on("/new", Site.reply(500, ""))
                .on("/loop", Site.reply(302, "", "Location", "/loop"));
        assertThat(run("/old", "2xx").reason()).isEqualTo("status 500 instead of 2xx");
        assertThat(run("/old", "302").hasPassed()).isTrue();
        assertThat(run("/loop", "2xx").reason()).endsWith("more than 10 redirects");
    }

    @Test
    void credentialsDoNotFollowARedirectToAnotherServer() throws InterruptedException {
        try (Site other = new Site()) {
            site.on("/", Site.reply(307, "", "Location", other.url("/")));
            Request request = new Request(
                    "GET", Url.parse(site.url("/").replace("//", "//me:p%40ss@")), Map.of("X-Token", "t"), "", false);

            assertThat(new HttpProbe(request, StatusCodes.SUCCESSFUL, List.of(), 0, false)
                            .run(Duration.ofMinutes(1))
                            .hasPassed())
                    .isTrue();
            assertThat(site.calls().get(0).headers().getFirst("Authorization")).isEqualTo("Basic bWU6cEBzcw==");
            assertThat(other.calls().get(0).headers()).doesNotContainKeys("Authorization", "X-token");
        }
    }

    @Test
    void timeoutCoversABodyThatTricklesForEver() throws InterruptedException {
        site.on("/secret", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write('.');
                exchange.getResponseBody().flush();
                Thread.sleep(20);
            }
        });
        HttpProbe probe =
                new HttpProbe(Request.get(Url.parse(site.url("/secret"))), StatusCodes.SUCCESSFUL, List.of(), 0, false);
        assertThat(probe.run(Duration.ofMillis(300)).reason())
                .endsWith("timed out after 300 ms")
                .doesNotContain("secret");
    }

    private ProbeAttempt run(String path, String statuses, BodyRule... rules) throws InterruptedException {
        return new HttpProbe(
                        Request.get(Url.parse(site.url(path))), StatusCodes.parse(statuses), List.of(rules), 0, false)
                .run(Duration.ofMinutes(1));
    }
}
