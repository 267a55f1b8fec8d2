package io.pingwheel.notifier.channel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomesTest {
    @ParameterizedTest
    @CsvSource({
        "7, 7000",
        "0.25, 250",
        "'Thu, 01 Jan 1970 00:01:00 GMT', 50000",
        "'Thu, 01 Jan 1970 00:00:01 GMT', 0",
        "soon, 0",
        "-1, 0",
        ", 0"
    })
    void retryAfterIsSecondsOrADate(String header, long waitMs) {
        assertThat(Outcomes.retryAfterMs(header, 10_000)).isEqualTo(waitMs);
    }
}
