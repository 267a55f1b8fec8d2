package io.pingwheel.simulation.oracle;

import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.Span;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;

/** Judges the order of one check's deliveries to a channel, their repeats, and what was given up. */
final class DeliveryJudge {
    private DeliveryJudge() {}

    static void judge(Conversation conversation, FaultEffects faultEffects, Judgement judgement) {
        Set<UUID> givenUp = new HashSet<>();
        for (Conversation.Told told : conversation.told) {
            if (told.givenUp()) {
                givenUp.add(told.notice().id());
                judgement.require(
                        Spans.of(conversation.channel.disabled).overlaps(0, told.atMs())
                                || faultEffects.hasDayPassed(told.atMs()),
                        JudgementKind.GIVING_UP_JUSTIFIED,
                        Promise.ALERT_KEPT,
                        () -> conversation.subject() + "gave up " + told.notice() + ", though nobody had disabled it");
            }
        }
        ChannelHistory.Attempt previous = null;
        for (ChannelHistory.Attempt attempt : conversation.attempts) {
            // An alert that is sent again goes behind whatever has been sent since.
            if (attempt.reply().takes() && !givenUp.contains(attempt.notice().id())) {
                if (previous != null) {
                    judgeOrder(conversation, previous, attempt, faultEffects, judgement);
                }
                previous = attempt;
            }
        }
    }

    /** A reminder takes the place of one that still waits, which may be ahead of other alerts of the same incident. */
    private static boolean isMergedAhead(Conversation conversation, Notice first, Notice second) {
        return first.event() == Notice.Event.REMINDER
                && second.saysDown()
                && conversation.told.stream()
                        .map(Conversation.Told::notice)
                        .noneMatch(
                                end -> !end.saysDown() && second.pings() < end.pings() && end.pings() <= first.pings());
    }

    private static void judgeOrder(
            Conversation conversation,
            ChannelHistory.Attempt previous,
            ChannelHistory.Attempt attempt,
            FaultEffects faultEffects,
            Judgement judgement) {
        Supplier<String> what =
                () -> conversation.subject() + "got " + attempt.notice() + " at " + Span.seconds(attempt.receivedMs());
        if (attempt.notice().id().equals(previous.notice().id())) {
            judgement.require(
                    previous.reply() != ChannelHistory.Reply.OK
                            || faultEffects.notifiersImpaired.overlaps(previous.receivedMs(), attempt.receivedMs()),
                    JudgementKind.REPEAT_EXCUSED,
                    Promise.ALERTS_IN_ORDER,
                    () -> what.get() + " again, with no trouble to explain it");
        } else {
            judgement.require(
                    Conversation.AS_RAISED.compare(previous.notice(), attempt.notice()) <= 0
                            || isMergedAhead(conversation, previous.notice(), attempt.notice()),
                    JudgementKind.ALERT_IN_ORDER,
                    Promise.ALERTS_IN_ORDER,
                    () -> what.get() + ", after the later " + previous.notice());
        }
    }
}
