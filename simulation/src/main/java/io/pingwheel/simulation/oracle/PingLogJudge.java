package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import java.util.HashSet;
import java.util.Set;

/** Compares a check's ping log with what its job sent. */
final class PingLogJudge {
    private PingLogJudge() {}

    static void judge(CheckHistory check, FaultEffects faultEffects, long horizonMs, Judgement judgement) {
        Set<Integer> seen = new HashSet<>();
        SentPing sentLatest = null;
        for (int serial : check.logged) {
            if (serial >= check.sent.size() || !seen.add(serial)) {
                judgement.broken(
                        Promise.PING_ONCE_IN_ORDER, check.name() + " has logged request " + serial + " too often");
                return;
            }
            SentPing ping = check.sent.get(serial);
            SentPing before = sentLatest;
            judgement.require(
                    before == null || ping.answer != SentPing.Answer.ACKNOWLEDGED || ping.answeredMs >= before.sentMs,
                    JudgementKind.PING_IN_ORDER,
                    Promise.PING_ONCE_IN_ORDER,
                    () -> check.name() + " has logged " + ping + " after " + before + ", which was sent later");
            sentLatest = before == null || ping.sentMs > before.sentMs ? ping : before;
        }
        for (SentPing ping : check.sent) {
            if (ping.answer != SentPing.Answer.ACKNOWLEDGED || ping.answeredMs > horizonMs) {
                continue;
            }
            if (seen.contains(ping.serial)) {
                judgement.note(JudgementKind.PING_KEPT);
            } else if (faultEffects.caughtUpMs(ping.answeredMs) < check.deletedMs()) {
                judgement.require(
                        check.setAside.contains(ping.serial)
                                || faultEffects.emptiedMs(ping.sentMs, ping.answeredMs) != NEVER,
                        JudgementKind.PING_EXCUSED,
                        Promise.PING_KEPT,
                        () -> check.name() + " has not logged " + ping + ", acknowledged at "
                                + Span.seconds(ping.answeredMs));
            }
        }
    }
}
