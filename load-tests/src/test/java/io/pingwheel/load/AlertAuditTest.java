package io.pingwheel.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AlertAuditTest {
    private static final Instant DEADLINE = Instant.parse("2025-05-01T12:00:00Z");
    private static final Map<String, Instant> DEADLINES = Map.of("backup", DEADLINE);

    @Test
    void delayRunsFromDeadlineToReceipt() {
        assertThat(AlertAudit.delays(DEADLINES, List.of(down("backup", 1_500))).getMaxValue())
                .isEqualTo(1_500);
    }

    @Test
    void alertOneMicrosecondEarlyFails() {
        assertFails("1 early", down("backup", -1));
    }

    @Test
    void missingAlertFails() {
        assertFails("1 missing");
    }

    @Test
    void doubledAlertFails() {
        assertFails("1 doubled", down("backup", 1), down("backup", 2));
    }

    @Test
    void alertForAnotherCheckFails() {
        assertFails("1 unexpected", down("backup", 1), down("other", 1));
    }

    private static Alert down(String check, long delayUs) {
        return new Alert("check.down", check, DEADLINE.plusNanos(delayUs * 1_000));
    }

    private static void assertFails(String reason, Alert... alerts) {
        assertThatThrownBy(() -> AlertAudit.delays(DEADLINES, List.of(alerts))).hasMessageContaining(reason);
    }
}
