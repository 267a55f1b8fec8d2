package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CheckMachineTest {
    private static final CheckRules RULES = CheckRules.DEFAULT.withTiming(new Timing(60, 10, ZoneOffset.UTC));
    private static final UUID RUN_A = new UUID(0, 1);
    private static final UUID RUN_B = new UUID(0, 2);

    private final Trial check = new Trial(RULES);

    @ParameterizedTest
    @CsvSource({
        "NEW, SUCCESS, UP, 1,", "UP, SUCCESS, UP, 0,", "DOWN, SUCCESS, UP, 1, UP", "PAUSED, SUCCESS, UP, 1,",
        "NEW, FAIL, DOWN, 1, DOWN", "UP, FAIL, DOWN, 1, DOWN", "DOWN, FAIL, DOWN, 0,", "PAUSED, FAIL, DOWN, 1, DOWN",
        "NEW, START, NEW, 0,", "UP, START, UP, 0,", "DOWN, START, DOWN, 0,", "PAUSED, START, PAUSED, 0,",
        "NEW, LOG, NEW, 0,", "UP, LOG, UP, 0,", "DOWN, LOG, DOWN, 0,", "PAUSED, LOG, PAUSED, 0,"
    })
    void eachSignalHasItsEffectOnEachStatus(Status from, Signal signal, Status to, int flips, AlertEvent alert) {
        check.reach(from);
        long countBefore = check.state().pingCount();

        Effects effects = check.ping(signal, 1000);

        assertThat(effects.state().status()).isEqualTo(to);
        assertThat(effects.state().pingCount()).isEqualTo(countBefore + 1);
        assertThat(effects.flips()).hasSize(flips);
        assertThat(effects.alerts()).extracting(Alert::event).isEqualTo(alert == null ? List.of() : List.of(alert));
    }

    @ParameterizedTest
    @CsvSource({"59999, UP", "60000, GRACE", "69999, GRACE", "70000, DOWN"})
    void displayedStatusFollowsTheClock(long nowMs, DisplayedStatus displayed) {
        check.ping(Signal.SUCCESS, 0);

        assertThat(check.state().displayed(RULES, nowMs)).isEqualTo(displayed);
    }

    @Test
    void missedDeadlineIsDatedAtTheDeadline() {
        check.ping(Signal.SUCCESS, 0);

        assertThat(check.expire(69_999).flips()).isEmpty();
        Effects effects = check.expire(500_000);

        assertThat(effects.flips())
                .containsExactly(new Flip(70_000, Status.UP, Status.DOWN, Flip.Reason.MISSED, 60_000, 1));
        assertThat(effects.alerts()).extracting(Alert::cause).containsExactly(new Cause.Missed(60_000));
        assertThat(check.deadlineMs()).isEqualTo(Millis.NONE);
    }

    @ParameterizedTest
    @EnumSource(names = {"NEW", "UP", "PAUSED"})
    void runThatNeverEndsTakesTheCheckDown(Status from) {
        check.reach(from);
        check.ping(Signal.START, 1000);

        Effects effects = check.expire(11_000);

        assertThat(effects.alerts()).extracting(Alert::cause).containsExactly(new Cause.Unfinished(1000));
        assertThat(effects.state().run()).isNotNull();
    }

    @Test
    void startOnDownCheckArmsNoTimer() {
        check.reach(Status.DOWN);
        check.ping(Signal.START, 1000);

        assertThat(check.deadlineMs()).isEqualTo(Millis.NONE);
    }

    @Test
    void startNeverPostponesTheDeadline() {
        check.ping(Signal.SUCCESS, 0);
        check.ping(Signal.START, 65_000);

        assertThat(check.deadlineMs()).isEqualTo(70_000);
    }

    @ParameterizedTest
    @CsvSource({
        "A, A, SUCCESS, false, 2000",
        "-, -, SUCCESS, false, 2000",
        "A, A, FAIL, false, 2000",
        "A, -, SUCCESS, false,",
        "A, -, FAIL, false,",
        "A, B, SUCCESS, true,",
        "-, B, SUCCESS, true,",
        "A, B, FAIL, false,"
    })
    void runIdsDecideWhichRunEnds(String startId, String endId, Signal end, boolean stillRunning, Long durationMs) {
        Map<String, UUID> ids = Map.of("A", RUN_A, "B", RUN_B);
        check.ping(Trial.ping(Signal.START, ids.get(startId)), 1000);

        CheckState state = check.ping(Trial.ping(end, ids.get(endId)), 3000).state();

        assertThat(state.run() != null).isEqualTo(stillRunning);
        assertThat(state.lastDurationMs()).isEqualTo(durationMs == null ? Millis.NONE : durationMs);
    }

    @Test
    void recoveryKnowsHowLongTheCheckWasDown() {
        check.ping(Signal.FAIL, 1000);

        Alert alert = check.ping(Signal.SUCCESS, 126_000).alerts().get(0);

        assertThat(alert.reason(ZoneOffset.UTC)).isEqualTo("It was down for 2 minutes 5 seconds.");
    }

    @Test
    void pauseStopsTheTimerAndKeepsTheLastPing() {
        check.ping(Signal.SUCCESS, 0);
        check.ping(Signal.START, 1000);

        Effects effects = check.pause(2000);

        assertThat(effects.alerts()).isEmpty();
        assertThat(effects.state().lastPingMs()).isZero();
        assertThat(check.deadlineMs()).isEqualTo(Millis.NONE);
    }

    @Test
    void secondPauseLeavesAnArmedTimerRunning() {
        check.reach(Status.PAUSED);
        check.ping(Signal.START, 1000);

        assertThat(check.pause(2000).flips()).isEmpty();
        assertThat(check.deadlineMs()).isEqualTo(11_000);
    }

    @Test
    void resumeMakesTheCheckNewButKeepsItsCount() {
        check.ping(Signal.SUCCESS, 0);
        check.pause(1000);

        CheckState state = check.resume(2000).state();

        assertThat(state.status()).isEqualTo(Status.NEW);
        assertThat(state.lastPingMs()).isEqualTo(Millis.NONE);
        assertThat(state.pingCount()).isEqualTo(1);
    }

    @Test
    void editCountsTheNewPeriodFromTheLastPing() {
        check.ping(Signal.SUCCESS, 5000);

        check.edit(RULES.withTiming(new Timing(1, 0, ZoneOffset.UTC)), 5500);

        assertThat(check.deadlineMs()).isEqualTo(6000);
    }
}
