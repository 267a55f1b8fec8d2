package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class DowntimeTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final long HOUR_MS = 3_600_000;
    private static final long NOW_MS = at("2025-04-10T12:00");

    @Test
    void outageAcrossABoundaryIsSplitAndCountsInBothMonths() {
        List<Downtime> months = months(
                Status.UP,
                flip("2025-04-01T03:00", Status.DOWN, Status.UP),
                flip("2025-03-31T22:00", Status.UP, Status.DOWN));
        assertThat(months).extracting(Downtime::downMs).containsExactly(3 * HOUR_MS, 2 * HOUR_MS, 0L);
        assertThat(months).extracting(Downtime::outages).containsExactly(1, 1, 0);
    }

    @Test
    void uptimeIsOfTheWholeMonthAtItsRealLength() {
        List<Downtime> months = months(Status.DOWN, flip("2025-03-31T23:00", Status.UP, Status.DOWN));
        assertThat(months.get(0).uptime()).isEqualTo(1 - 228.0 / 720);
        assertThat(months.get(1).uptime()).isEqualTo(1 - 1.0 / 743);
    }

    @Test
    void checkThatIsDownWithoutFlipsHasBeenDownThroughout() {
        assertThat(months(Status.DOWN)).extracting(Downtime::uptimePercent).containsExactly("68.33%", "0.00%", "0.00%");
    }

    @Test
    void pausedAndNewAreUptime() {
        assertThat(months(Status.PAUSED, flip("2025-03-01T00:00", Status.NEW, Status.PAUSED)))
                .extracting(Downtime::uptimePercent)
                .containsOnly("100%");
    }

    @Test
    void backdatedFlipCountsNoTimeTwice() {
        List<Downtime> months = months(
                Status.DOWN,
                flip("2025-04-10T08:00", Status.UP, Status.DOWN),
                flip("2025-04-10T09:00", Status.DOWN, Status.UP),
                flip("2025-04-10T07:00", Status.UP, Status.DOWN));
        assertThat(months.get(0).downMs()).isEqualTo(5 * HOUR_MS);
    }

    @Test
    void briefestOutageIsNotRoundedAway() {
        assertThat(new Downtime(0, 720 * HOUR_MS, 1, 1).uptimePercent()).isEqualTo("99.99%");
    }

    @Test
    void daysStartAtMidnightAndWeeksOnMonday() {
        assertThat(Downtime.Period.DAY.startMs(1, BERLIN, NOW_MS)).isEqualTo(at("2025-04-09T00:00"));
        assertThat(Downtime.Period.WEEK.startMs(0, BERLIN, NOW_MS)).isEqualTo(at("2025-04-07T00:00"));
    }

    private static List<Downtime> months(Status present, Flip... flips) {
        long fromMs = Downtime.Period.MONTH.startMs(2, BERLIN, NOW_MS);
        return Downtime.latest(
                3, Downtime.Period.MONTH, BERLIN, Downtime.outages(present, List.of(flips), fromMs, NOW_MS), NOW_MS);
    }

    private static Flip flip(String time, Status from, Status to) {
        return new Flip(at(time), from, to, Flip.Reason.NONE, Millis.NONE, 0);
    }

    private static long at(String time) {
        return LocalDateTime.parse(time).atZone(BERLIN).toInstant().toEpochMilli();
    }
}
