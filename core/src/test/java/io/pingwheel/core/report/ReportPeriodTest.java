package io.pingwheel.core.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportPeriodTest {
    @ParameterizedTest
    @CsvSource({
        "WEEKLY,  UTC,              2025-03-10T07:59:59Z, 2025-02-24, 2025-03-03, 2025-03-10T08:00:00Z",
        "WEEKLY,  UTC,              2025-03-10T08:00:00Z, 2025-03-03, 2025-03-10, 2025-03-17T08:00:00Z",
        "WEEKLY,  Pacific/Auckland, 2025-03-09T19:00:00Z, 2025-03-03, 2025-03-10, 2025-03-16T19:00:00Z",
        "WEEKLY,  Europe/Riga,      2025-03-25T12:00:00Z, 2025-03-17, 2025-03-24, 2025-03-31T05:00:00Z",
        "MONTHLY, America/Denver,   2025-01-01T14:59:00Z, 2024-11-01, 2024-12-01, 2025-01-01T15:00:00Z",
        "MONTHLY, UTC,              2024-03-31T23:00:00Z, 2024-02-01, 2024-03-01, 2024-04-01T08:00:00Z"
    })
    void reportCoversTheLastWholePeriodAndIsDueAtEightInItsZone(
            ReportPeriod period, ZoneId zone, Instant now, LocalDate first, LocalDate end, Instant next) {
        assertThat(period.last(zone, now.toEpochMilli())).isEqualTo(new ReportPeriod.Span(first, end, zone));
        assertThat(period.nextDueMs(zone, now.toEpochMilli())).isEqualTo(next.toEpochMilli());
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "1, 20", "5, 320", "1000, 320"})
    void retriesSlowDownToALimit(int attemptsBefore, long minutes) {
        assertThat(ReportPeriod.retryDelayMs(attemptsBefore)).isEqualTo(minutes * 60_000);
    }
}
