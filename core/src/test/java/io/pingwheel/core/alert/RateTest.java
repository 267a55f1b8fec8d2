package io.pingwheel.core.alert;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateTest {
    private final Rate rate = new Rate(3, 1000);

    @ParameterizedTest
    @CsvSource({"0, 3, 0", "1000, 2, 0", "2000, 1, 0", "2001, 0, 1", "3000, 0, 1000"})
    void burstIsFollowedByTheInterval(long debtMs, long allowance, long waitMs) {
        assertThat(rate.allowance(debtMs, 0)).isEqualTo(allowance);
        assertThat(rate.waitMs(debtMs)).isEqualTo(waitMs);
    }

    @Test
    void idleTimeEarnsNoMoreThanTheBurst() {
        assertThat(rate.spend(-60_000)).isEqualTo(1000);
        assertThat(rate.allowance(-60_000, 2000)).isEqualTo(5);
    }
}
