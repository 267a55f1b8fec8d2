package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaintenanceTest {
    private static final UUID COVERED = new UUID(0, 1);
    private static final List<Maintenance> WINDOWS = List.of(new Maintenance(
            new UUID(9, 9), 1, "", new Maintenance.OneCheck(COVERED), new Maintenance.Once(1000, 2000)));

    @ParameterizedTest
    @CsvSource({"999, 999", "1000, 2000", "1999, 2000", "2001, 2001"})
    void windowIsOpenFromItsStartUntilItsEnd(long nowMs, long quietUntilMs) {
        assertThat(Maintenance.quietUntilMs(WINDOWS, COVERED, "", nowMs)).isEqualTo(quietUntilMs);
    }

    @Test
    void windowOfOneCheckHoldsNoOther() {
        assertThat(Maintenance.quietUntilMs(WINDOWS, new UUID(0, 2), "", 1500)).isEqualTo(1500);
    }
}
