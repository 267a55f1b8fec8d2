package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges that a channel which was told of an outage heard of its end once, and that no other did. */
final class IncidentJudge {
    private final CheckFindings check;
    private final long horizonMs;
    private final Judgement judgement;

    IncidentJudge(CheckFindings check, long horizonMs, Judgement judgement) {
        this.check = check;
        this.horizonMs = horizonMs;
        this.judgement = judgement;
    }

    void judge(Conversation conversation) {
        if (!conversation.isComplete()) {
            judgeLastWord(conversation);
            return;
        }
        Notice previous = null;
        long latestMs = 0;
        for (int i = 0; i < conversation.told.size(); i++) {
            Conversation.Told told = conversation.told.get(i);
            latestMs = Math.max(latestMs, told.atMs());
            if (!conversation.muted.overlaps(0, latestMs)) {
                judgeSequence(conversation, previous, told, latestMs);
            }
            previous = told.notice();
            Notice next = i + 1 < conversation.told.size()
                    ? conversation.told.get(i + 1).notice()
                    : null;
            if (previous.saysDown()) {
                judgeEnd(conversation, previous, next);
            }
        }
    }

    private void judgeSequence(
            Conversation conversation, @Nullable Notice previous, Conversation.Told told, long latestMs) {
        Notice notice = told.notice();
        boolean open = previous != null && previous.saysDown();
        // A channel that a check gains is told by a reminder, which a recovery drops if it still waits.
        boolean mayHaveLostReminder = !conversation.assigned.covers(
                        check.check().actions.get(0).askedMs(), told.atMs())
                && conversation.assigned.overlaps(0, told.atMs())
                && (check.timeline().fixedRules().remindEveryMs() != 0 || hasHad(CheckAction.Kind.SNOOZE, told.atMs()));
        if (!notice.saysDown() && !open && !mayHaveLostReminder) {
            judgement.broken(Promise.END_TOLD, conversation.subject() + "got " + notice + " without an open incident");
        }
        // Only a job that fails again after a pause is told of twice.
        if (notice.event() == Notice.Event.DOWN && open && !hasHad(CheckAction.Kind.PAUSE, latestMs)) {
            judgement.broken(
                    Promise.END_TOLD, conversation.subject() + "got " + notice + " with no end since " + previous);
        }
    }

    private void judgeEnd(Conversation conversation, Notice alarm, @Nullable Notice next) {
        CheckTimeline.Heard recovery = recoveryAfter(alarm.pings());
        long deletedMs = check.check().deletedMs();
        if (recovery != null && canHear(conversation, recovery.latestMs())) {
            boolean stillOpen = next != null && next.saysDown() && next.pings() < recovery.number();
            if (!stillOpen) {
                judgement.require(
                        next != null && next.event() == Notice.Event.UP && next.pings() <= recovery.number(),
                        JudgementKind.END_TOLD,
                        Promise.END_TOLD,
                        () -> conversation.subject() + "got " + alarm + ", but not its end at "
                                + Span.seconds(recovery.latestMs()));
            }
        } else if (deletedMs != NEVER
                && conversation.channel.kind == ChannelHistory.Kind.PAGER
                && canHear(conversation, deletedMs)) {
            judgement.require(
                    next != null,
                    JudgementKind.END_TOLD,
                    Promise.END_TOLD,
                    () -> conversation.subject() + "got " + alarm + ", but no resolve when the check was deleted");
        }
    }

    /** With digests, all that can be said is that the channel is not left to believe in an outage that is over. */
    private void judgeLastWord(Conversation conversation) {
        List<PossibleOutages.Outage> outages = check.possible().outages;
        if (outages.isEmpty()
                || !conversation.channel.countsOnlyMs.isEmpty()
                || !conversation.channel.givenUp.isEmpty()
                || check.check().deletedMs() != NEVER) {
            return;
        }
        long overMs = outages.get(outages.size() - 1).time().untilMs();
        if (canHear(conversation, overMs)) {
            ChannelHistory.DigestLine line = conversation.digestLines.get(conversation.digestLines.size() - 1);
            boolean down = conversation.attempts.stream()
                    .filter(attempt -> attempt.reply().takes() && attempt.receivedMs() > line.receivedMs())
                    .reduce((earlier, later) -> later)
                    .map(attempt -> attempt.notice().saysDown())
                    .orElse(line.down());
            judgement.require(
                    !down,
                    JudgementKind.END_TOLD,
                    Promise.END_TOLD,
                    () -> conversation.subject() + "last heard that it was down, though it was up from "
                            + Span.seconds(overMs));
        }
    }

    private boolean canHear(Conversation conversation, long endMs) {
        return endMs <= horizonMs
                && conversation.channel.deletedMs == NEVER
                && !conversation.muted.overlaps(0, check.timeline().faultEffects.caughtUpMs(endMs));
    }

    private CheckTimeline.@Nullable Heard recoveryAfter(long pings) {
        return check.possible().recoveries.stream()
                .filter(number -> number > pings)
                .findFirst()
                .map(number -> check.timeline().pings.get(number - 1))
                .orElse(null);
    }

    private boolean hasHad(CheckAction.Kind kind, long byMs) {
        return check.timeline().changes(kind).stream().anyMatch(change -> change.earliestMs() <= byMs);
    }
}
