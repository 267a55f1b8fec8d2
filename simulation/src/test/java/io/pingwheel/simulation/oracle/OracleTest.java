package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.simulation.history.ApiChange;
import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.Fault;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.ServerHistory;
import io.pingwheel.simulation.history.Span;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Histories written by hand, of one check with a period of 10 s and 3 s of grace, and one pager. */
class OracleTest {
    private static final Rules RULES = new Rules(10_000, false, 3000, 0, 1, 1, false, 0, Rules.NO_PARENT);
    private static final ServerHistory SERVER = new ServerHistory("all-1", true, true, true);

    private final RunHistory history = new RunHistory();
    private final CheckHistory check = new CheckHistory(0, 0);
    private final ChannelHistory pager = new ChannelHistory(0, ChannelHistory.Kind.PAGER);

    OracleTest() {
        history.servers.add(SERVER);
        history.checks.add(check);
        history.channels.add(pager);
        history.horizonMs = 60_000;
        check.assignments.add(new CheckHistory.Assignment(0, List.of(0)));
        act(0, CheckAction.Kind.CREATE, NEVER);
    }

    @Test
    void outageThatIsToldAndClosedPasses() {
        succeedAt(10, 20, 45, 55);
        deliver(33.5, Notice.Event.DOWN, 2);
        deliver(45.1, Notice.Event.UP, 3);

        Judgement judgement = Oracle.judge(history);

        assertThat(judgement.violations()).isEmpty();
        assertThat(List.of(
                        JudgementKind.ALARM_JUSTIFIED,
                        JudgementKind.OUTAGE_TOLD,
                        JudgementKind.ALERT_IN_TIME,
                        JudgementKind.END_TOLD))
                .allMatch(verdict -> judgement.count(verdict) == 1);
    }

    @Test
    void acknowledgedPingMustBeLoggedUnlessItWaitedInAnEmptiedRedis() {
        succeedAt(50, 55);
        check.logged.remove(1);
        assertThat(broken()).containsExactly(Promise.PING_KEPT);

        fault(Fault.Kind.REDIS_EMPTIED, 58, 59);
        assertThat(broken()).containsExactly(Promise.PING_KEPT);

        fault(Fault.Kind.POSTGRES_CUT, 54, 59);
        assertThat(broken()).isEmpty();
    }

    @Test
    void pingsMustBeLoggedOnceAndInOrder() {
        succeedAt(50, 55);
        Collections.reverse(check.logged);
        assertThat(broken()).containsExactly(Promise.PING_ONCE_IN_ORDER);

        check.logged.set(0, 0);
        assertThat(broken()).containsExactly(Promise.PING_ONCE_IN_ORDER);
    }

    @Test
    void alarmBeforeTheDeadlineIsFalse() {
        succeedAt(40);
        deliver(52.9, Notice.Event.DOWN, 1);

        assertThat(broken()).containsExactly(Promise.NO_FALSE_ALARM);
    }

    @Test
    void alarmForAPingThatFellIntoABlindWindowIsFalse() {
        succeedAt(30, 50);
        deliver(44.1, Notice.Event.DOWN, 1);
        deliver(50.1, Notice.Event.UP, 2);
        assertThat(broken()).isEmpty();

        fault(Fault.Kind.CRASH, 38, 44);
        assertThat(broken()).contains(Promise.NO_FALSE_ALARM);
    }

    @Test
    void silenceMustBeToldInTime() {
        succeedAt(10);
        assertThat(broken()).containsExactly(Promise.OUTAGE_TOLD);

        deliver(40, Notice.Event.DOWN, 1);
        assertThat(broken()).containsExactly(Promise.ALERT_IN_TIME);

        fault(Fault.Kind.POSTGRES_CUT, 20, 39);
        assertThat(broken()).isEmpty();
    }

    @Test
    void stepOfRedisClockExcusesNothing() {
        succeedAt(10);
        history.faults.add(new Fault(Fault.Kind.REDIS_CLOCK_STEP, List.of(), 20_000, 20_000));
        deliver(30, Notice.Event.DOWN, 1);

        assertThat(broken()).containsExactly(Promise.ALERT_IN_TIME);
    }

    @Test
    void snoozeHoldsTheAlertOnlyUntilItsEnd() {
        succeedAt(10);
        act(15_000, CheckAction.Kind.SNOOZE, 40_000);
        assertThat(broken()).containsExactly(Promise.OUTAGE_TOLD);

        deliver(40.5, Notice.Event.DOWN, 1);
        assertThat(broken()).isEmpty();

        pager.attempts.clear();
        deliver(23.5, Notice.Event.DOWN, 1);
        assertThat(broken()).containsExactly(Promise.HOLD_KEPT);
    }

    @Test
    void incidentMustBeClosedOnceThoughTheCheckWasPaused() {
        succeedAt(10, 50);
        deliver(23.5, Notice.Event.DOWN, 1);
        act(30_000, CheckAction.Kind.PAUSE, NEVER);
        assertThat(broken()).containsExactly(Promise.END_TOLD);

        deliver(50.1, Notice.Event.UP, 2);
        assertThat(broken()).isEmpty();

        deliver(50.2, Notice.Event.UP, 2);
        assertThat(broken()).containsExactly(Promise.END_TOLD);
    }

    @Test
    void alertMustNotComeAgainAfterALaterOne() {
        succeedAt(10, 50);
        deliver(23.5, Notice.Event.DOWN, 1);
        deliver(50.1, Notice.Event.UP, 2);
        pager.attempts.add(
                new ChannelHistory.Attempt(pager.attempts.get(0).notice(), 51_000, ChannelHistory.Reply.OK, 51_000));

        assertThat(broken()).containsExactly(Promise.ALERTS_IN_ORDER);
    }

    @Test
    void onlyADisabledChannelMayGiveUp() {
        succeedAt(10);
        pager.givenUp.add(new ChannelHistory.GivenUp(new Notice(new UUID(0, 0), 0, Notice.Event.DOWN, 1), 60_000));
        assertThat(broken()).containsExactly(Promise.ALERT_KEPT);

        pager.disabled.add(new Span(20_000, 30_000));
        assertThat(broken()).isEmpty();
    }

    private List<Promise> broken() {
        return Oracle.judge(history).violations().stream()
                .map(Judgement.Violation::promise)
                .toList();
    }

    private void succeedAt(int... seconds) {
        for (int second : seconds) {
            SentPing ping = new SentPing(check.sent.size(), SentPing.Signal.SUCCESS, SentPing.NO_RUN, second * 1000L);
            ping.answer = SentPing.Answer.ACKNOWLEDGED;
            ping.answeredMs = ping.sentMs + 10;
            check.sent.add(ping);
            check.logged.add(ping.serial);
        }
    }

    private void act(long atMs, CheckAction.Kind kind, long untilMs) {
        ApiChange request = new ApiChange(atMs);
        request.confirmedMs = atMs + 10;
        check.actions.add(new CheckAction(kind, request, RULES, untilMs));
    }

    private void deliver(double second, Notice.Event event, int pings) {
        long atMs = Math.round(second * 1000);
        Notice notice = new Notice(new UUID(0, atMs), 0, event, pings);
        pager.attempts.add(new ChannelHistory.Attempt(notice, atMs, ChannelHistory.Reply.OK, atMs));
    }

    private void fault(Fault.Kind kind, int fromSecond, int untilSecond) {
        history.faults.add(new Fault(kind, List.of(SERVER), fromSecond * 1000L, untilSecond * 1000L));
    }
}
