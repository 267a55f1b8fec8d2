package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A check with a period of 100 s and a grace time of 10 s, with one optional rule at a time. Times are in seconds. */
class TuningTest {
    private static final CheckRules PLAIN = CheckRules.DEFAULT.withTiming(new Timing(100, 10, ZoneOffset.UTC));
    private static final UUID RUN_A = new UUID(0, 1);
    private static final UUID RUN_B = new UUID(0, 2);

    private Trial check = new Trial(PLAIN);

    @Test
    void failuresAndMissesCountTogetherTowardsOneAlert() {
        tune(thresholds(3, 1));
        at(0, Signal.SUCCESS);
        at(100, Signal.FAIL);

        assertThat(check.expire(309_999).flips())
                .extracting(Flip::reason, Flip::to)
                .containsExactly(org.assertj.core.api.Assertions.tuple(Flip.Reason.MISSED, Status.UP));
        check.expire(900_000);

        assertThat(check.told()).containsExactly("DOWN@310");
        assertThat(check.lastReason()).endsWith("That makes 3 failed or missed runs in a row.");
    }

    @Test
    void runLeftOpenByAnOutageMakesNoMissBeforeTheRecovery() {
        tune(thresholds(2, 1));
        at(0, Signal.FAIL);
        check.ping(Trial.ping(Signal.START, RUN_A), 10_000);
        check.expire(20_000);

        check.ping(Trial.ping(Signal.SUCCESS, RUN_B), 500_000);

        assertThat(check.told()).containsExactly("DOWN@20", "UP@500");
        assertThat(check.deadlineMs()).isEqualTo(610_000);
    }

    @Test
    void successStartsTheCountAgain() {
        tune(thresholds(2, 1));
        List.of(Signal.SUCCESS, Signal.FAIL, Signal.SUCCESS, Signal.FAIL).forEach(signal -> at(0, signal));

        assertThat(check.told()).isEmpty();
        assertThat(check.state().displayed(PLAIN.withTuning(thresholds(2, 1)), 0))
                .isEqualTo(DisplayedStatus.GRACE);
    }

    @Test
    void newCheckThatFailsOnceAndFallsSilentStillAlerts() {
        tune(thresholds(2, 1));
        at(0, Signal.FAIL);

        check.expire(900_000);

        assertThat(check.told()).containsExactly("DOWN@110");
    }

    @Test
    void runThatTimesOutAndThenFailsCountsOnce() {
        tune(thresholds(2, 1));
        at(0, Signal.SUCCESS);
        at(50, Signal.START);
        at(70, Signal.FAIL);

        assertThat(check.told()).isEmpty();
        assertThat(check.state().lastDurationMs()).isEqualTo(20_000);
    }

    @Test
    void recoveryNeedsSuccessesInARow() {
        tune(thresholds(1, 2));
        at(0, Signal.FAIL);
        at(100, Signal.SUCCESS);
        at(200, Signal.FAIL);
        at(300, Signal.SUCCESS);
        at(500, Signal.SUCCESS); // The run at 400 was missed.
        at(600, Signal.SUCCESS);

        assertThat(check.told()).containsExactly("DOWN@0", "UP@600");
    }

    @Test
    void runThatStartsInTimeMayOutlastItsGrace() {
        tune(durations(500, 0, 0));
        at(0, Signal.SUCCESS);
        at(105, Signal.START);

        assertThat(check.deadlineMs()).isEqualTo(605_000);
        check.expire(900_000);
        assertThat(check.lastReason()).endsWith("did not finish within 8 minutes 20 seconds.");
    }

    @Test
    void eachOverlappingRunIsTimed() {
        tune(durations(50, 0, 0));
        check.ping(Trial.ping(Signal.START, RUN_A), 0);
        check.ping(Trial.ping(Signal.START, RUN_B), 10_000);
        check.ping(Trial.ping(Signal.SUCCESS, RUN_B), 20_000);
        check.ping(Trial.ping(Signal.SUCCESS, RUN_B), 60_000);
        check.expire(150_000);

        assertThat(check.told()).containsExactly("DOWN@50", "UP@60");
    }

    @Test
    void jobThatOnlyEverStartsTimesOut() {
        tune(durations(500, 0, 0));

        IntStream.range(0, 60).forEach(n -> at(n * 10, Signal.START));

        assertThat(check.told()).containsExactly("DOWN@500");
        assertThat(check.state().extras().earlierRuns()).hasSize(OpenRuns.MAX - 1);
    }

    @ParameterizedTest
    @CsvSource({"4999, DOWN@0, DOWN", "5000, , UP", "8000, , UP", "8001, SLOW@0, UP"})
    void reportedDurationIsHeldToItsLimits(long durationMs, String told, Status status) {
        tune(durations(0, 8, 5));
        Ping plain = Trial.ping(Signal.SUCCESS, null);

        Effects effects = check.ping(new Ping(Signal.SUCCESS, 0, null, durationMs, plain.origin(), plain.body()), 0);

        assertThat(check.told()).isEqualTo(told == null ? List.of() : List.of(told));
        assertThat(effects.state().status()).isEqualTo(status);
    }

    @Test
    void runThatIsTooFastIsLoggedAsAFailureThatSaysSo() {
        tune(durations(0, 0, 5));
        at(0, Signal.START);

        assertThat(at(2, Signal.SUCCESS).ping().ping().signal()).isEqualTo(Signal.FAIL);
        assertThat(check.lastReason()).contains("after only 2 seconds, less than its minimum of 5 seconds");
    }

    @ParameterizedTest
    @CsvSource({"EXIT, 24, UP", "EXIT, 23, DOWN", "FAIL, 24, DOWN"})
    void listedExitStatusIsASuccessUnlessTheJobSaysItFailed(Signal signal, int exitStatus, Status status) {
        tune(new Tuning(1, 1, 0, 0, 0, List.of(24), 0, 0, null, 0));
        Ping plain = Trial.ping(signal, null);

        assertThat(check.ping(new Ping(signal, exitStatus, null, Millis.NONE, plain.origin(), plain.body()), 0)
                        .state()
                        .status())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"3569, 3600", "3570, 7200"})
    void earlyPingSatisfiesItsScheduledTime(int pingSeconds, int dueSeconds) {
        check = new Trial(PLAIN.withTiming(hourly()).withTuning(new Tuning(1, 1, 0, 0, 0, List.of(), 30, 0, null, 0)));

        assertThat(at(pingSeconds, Signal.SUCCESS).state().dueMs()).isEqualTo(dueSeconds * 1000L);
    }

    @Test
    void reminderRepeatsUntilRecoveryAndDoesNotCatchUp() {
        tune(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 60, null, 0));
        at(0, Signal.FAIL);
        check.expire(60_000);
        check.expire(1_000_000);
        at(1001, Signal.SUCCESS);
        check.expire(1_100_000);

        assertThat(check.told()).containsExactly("DOWN@0", "DOWN@60", "DOWN@120", "UP@1001");
        assertThat(check.alerts.get(1).headline("Backup")).isEqualTo("Backup is still down");
    }

    @Test
    void dependantIsHeldWhileItsParentIsDownAndAlertsAfterwards() {
        tune(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, RUN_A, 0));
        check.parent = Parent.UNSEEN;
        at(0, Signal.FAIL);
        check.parent = new Parent(2000, false, 5000, Millis.NONE);
        check.expire(2000);
        check.parent = new Parent(6000, true, 0, Millis.NONE);
        check.expire(500_000);
        assertThat(check.told()).isEmpty();

        check.parent = new Parent(600_000, false, 900_000, 599_000);
        check.expire(600_000);

        assertThat(check.told()).containsExactly("DOWN@600");
        assertThat(check.lastReason()).endsWith("It is still down after 10 minutes.");
    }

    @Test
    void parentThatCannotBeSeenHoldsAnAlertForAMinuteOnly() {
        tune(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, RUN_A, 0));
        check.parent = Parent.UNSEEN;
        at(0, Signal.FAIL);

        check.expire(60_000);

        assertThat(check.told()).containsExactly("DOWN@60");
    }

    @Test
    void outageInsideMaintenanceIsNeverHeardOfAndOneThatOutlastsItIs() {
        check.windows = List.of(window(new Maintenance.Tagged("db"), new Maintenance.Once(0, 500_000)));
        at(10, Signal.FAIL);
        at(20, Signal.SUCCESS);
        check.expire(900_000);

        assertThat(check.told()).containsExactly("DOWN@500");
    }

    @Test
    void recurringWindowCoversOnlyItsTagAndItsTimes() {
        Maintenance.When nightly = new Maintenance.Recurring(Schedule.parse("0 2 * * *"), ZoneOffset.UTC, 600);
        List<Maintenance> windows = List.of(window(new Maintenance.Tagged("db"), nightly));

        assertThat(LongStream.of(7199, 7200, 7799, 7800)
                        .map(now -> Maintenance.quietUntilMs(windows, RUN_A, "x db", now * 1000) / 1000))
                .containsExactly(7199L, 7800L, 7800L, 7800L);
        assertThat(Maintenance.quietUntilMs(windows, RUN_A, "dbs", 7_200_000)).isEqualTo(7_200_000);
    }

    @Test
    void contradictionsNameBothFields() {
        assertThat(durations(0, 5, 5).contradiction(PLAIN.timing()))
                .contains("min_duration must be less than max_duration");
        assertThat(durations(5, 6, 0).contradiction(PLAIN.timing()))
                .contains("max_duration must be less than run_timeout");
        assertThat(durations(9, 6, 5).contradiction(PLAIN.timing())).isEmpty();
        Tuning early = new Tuning(1, 1, 0, 0, 0, List.of(), 3600, 0, null, 0);
        assertThat(Stream.of(PLAIN.timing(), hourly())
                        .map(timing -> early.contradiction(timing).orElseThrow()))
                .allMatch(reason -> reason.contains("early_tolerance") && reason.contains("schedule"));
    }

    @Test
    void missedRunsAreListedAlsoWhileTheCheckIsDown() {
        List<LoggedPing> log = new ArrayList<>(List.of(at(0, Signal.SUCCESS).ping()));
        List<Flip> flips = new ArrayList<>(check.expire(200_000).flips());
        log.add(0, at(350, Signal.FAIL).ping());

        assertThat(MissedRun.list(PLAIN, flips, log, 500_000))
                .extracting(missed -> missed.expectedMs() / 1000)
                .containsExactly(450L, 300L, 200L, 100L);
    }

    private static Timing hourly() {
        return new Timing(100, 10, ZoneOffset.UTC, Schedule.parse("0 * * * *"));
    }

    private static Maintenance window(Maintenance.Scope scope, Maintenance.When when) {
        return new Maintenance(RUN_B, 1, "", scope, when);
    }

    private static Tuning thresholds(int failures, int successes) {
        return new Tuning(failures, successes, 0, 0, 0, List.of(), 0, 0, null, 0);
    }

    private static Tuning durations(int runTimeout, int max, int min) {
        return new Tuning(1, 1, runTimeout, max, min, List.of(), 0, 0, null, 0);
    }

    private void tune(Tuning tuning) {
        check = new Trial(PLAIN.withTuning(tuning));
    }

    private Effects at(int seconds, Signal signal) {
        return check.ping(signal, seconds * 1000L);
    }
}
