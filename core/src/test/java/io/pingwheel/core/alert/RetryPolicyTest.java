package io.pingwheel.core.alert;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryPolicyTest {
    @ParameterizedTest
    @CsvSource({"1, 0, 1000", "1, 1, 750", "2, 0, 2000", "9, 0, 256000", "10, 0, 300000", "5000, 0, 300000"})
    void delayDoublesUpToFiveMinutes(int failures, double jitter, long delayMs) {
        assertThat(RetryPolicy.delayMs(failures, jitter)).isEqualTo(delayMs);
    }

    @Test
    void alertIsGivenUpAfterADay() {
        assertThat(RetryPolicy.givesUp(86_399_999)).isFalse();
        assertThat(RetryPolicy.givesUp(86_400_000)).isTrue();
    }
}
