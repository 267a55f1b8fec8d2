package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockStepTest {
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;
    private static final long MIDNIGHT = 100 * DAY;
    private static final CheckRules HOURLY = CheckRules.DEFAULT.withTiming(new Timing(3600, 60, ZoneOffset.UTC));
    private static final CheckRules AT_TWO =
            CheckRules.DEFAULT.withTiming(new Timing(3600, 60, ZoneOffset.UTC, Schedule.parse("0 2 * * *")));

    @ParameterizedTest
    @ValueSource(longs = {-DAY, -5 * MINUTE, 5 * MINUTE, DAY})
    void jobOnAPeriodKeepsExactlyTheTimeThatItHad(long stepMs) {
        long nowMs = MIDNIGHT + 20 * MINUTE;

        CheckState carried = new ClockStep(nowMs, nowMs + stepMs, 0).carry(HOURLY, pinged(HOURLY, MIDNIGHT));

        assertThat(carried.deadlineMs(HOURLY) - (nowMs + stepMs)).isEqualTo(41 * MINUTE);
        assertThat(carried.lastPingMs()).isLessThanOrEqualTo(nowMs + stepMs);
    }

    @Test
    void stepForwardAndBackLeavesTheStateAsItWas() {
        CheckState state = pinged(HOURLY, MIDNIGHT);

        CheckState ahead = new ClockStep(MIDNIGHT + 5, MIDNIGHT + DAY + 5, 0).carry(HOURLY, state);

        assertThat(ahead.lastPingMs()).isEqualTo(MIDNIGHT);
        assertThat(new ClockStep(MIDNIGHT + DAY + 9, MIDNIGHT + 9, 0).carry(HOURLY, ahead))
                .isEqualTo(state);
    }

    @Test
    void recoveryKeepsItsCountOverAStepForward() {
        CheckRules rules = HOURLY.withTuning(new Tuning(1, 2, 0, 0, 0, List.of(), 0, 0, null, 0));
        Trial before = new Trial(rules);
        before.ping(Signal.FAIL, MIDNIGHT);
        before.ping(Signal.SUCCESS, MIDNIGHT + HOUR);
        long nowMs = MIDNIGHT + HOUR + MINUTE;

        Trial after = new Trial(rules, new ClockStep(nowMs, nowMs + DAY, 0).carry(rules, before.state()));

        assertThat(after.ping(Signal.SUCCESS, MIDNIGHT + DAY + 2 * HOUR).state().status())
                .isEqualTo(Status.UP);
    }

    @Test
    void stepOfUnknownLengthGivesAWholePeriod() {
        CheckState carried =
                new ClockStep(MIDNIGHT + HOUR, MIDNIGHT - DAY, Millis.NONE).carry(HOURLY, pinged(HOURLY, MIDNIGHT));

        assertThat(carried.dueMs()).isEqualTo(MIDNIGHT - DAY + HOUR);
    }

    @Test
    void timeFromBeforeTheClockWentWrongIsNotMoved() {
        CheckState state = pinged(HOURLY, MIDNIGHT);

        assertThat(new ClockStep(MIDNIGHT + DAY + 9, MIDNIGHT + 9, MIDNIGHT + DAY).carry(HOURLY, state))
                .isEqualTo(state);
    }

    @Test
    void scheduledRunWhoseTimeWasSkippedIsNotMissed() {
        CheckState carried =
                new ClockStep(MIDNIGHT + HOUR, MIDNIGHT + 3 * HOUR, 0).carry(AT_TWO, pinged(AT_TWO, MIDNIGHT));

        assertThat(carried.dueMs()).isEqualTo(MIDNIGHT + DAY + 2 * HOUR);
    }

    @Test
    void scheduledRunThatWasLateStaysAsLate() {
        long nowMs = MIDNIGHT + 2 * HOUR + 10_000;

        CheckState carried = new ClockStep(nowMs, nowMs + HOUR, 0).carry(AT_TWO, pinged(AT_TWO, MIDNIGHT));

        assertThat(carried.deadlineMs(AT_TWO)).isEqualTo(nowMs + HOUR + 50_000);
    }

    @Test
    void scheduledRunIsNotExpectedTwiceWhenItsTimeComesRoundAgain() {
        CheckState ran = pinged(AT_TWO, MIDNIGHT + 2 * HOUR);

        assertThat(new ClockStep(MIDNIGHT + 3 * HOUR, MIDNIGHT + HOUR, 0)
                        .carry(AT_TWO, ran)
                        .dueMs())
                .isEqualTo(ran.dueMs());
        assertThat(new ClockStep(MIDNIGHT + 3 * HOUR, MIDNIGHT - 30 * DAY, 0)
                        .carry(AT_TWO, ran)
                        .dueMs())
                .isEqualTo(MIDNIGHT - 29 * DAY + 2 * HOUR);
    }

    @ParameterizedTest
    @ValueSource(longs = {-DAY, -30 * MINUTE, DAY})
    void openRunKeepsItsTimeLimit(long stepMs) {
        CheckRules rules = HOURLY.withTuning(new Tuning(1, 1, 7200, 0, 0, List.of(), 0, 0, null, 0));
        Trial trial = new Trial(rules, pinged(rules, MIDNIGHT));
        trial.ping(Signal.START, MIDNIGHT + MINUTE);
        long nowMs = MIDNIGHT + 50 * MINUTE;

        CheckState carried = new ClockStep(nowMs, nowMs + stepMs, 0).carry(rules, trial.state());

        assertThat(carried.deadlineMs(rules)).isEqualTo(trial.deadlineMs() + stepMs);
    }

    private static CheckState pinged(CheckRules rules, long atMs) {
        return new Trial(rules).ping(Signal.SUCCESS, atMs).state();
    }
}
