package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Judges that a channel heard of each outage that nothing held, and in time. */
final class OutageJudge {
    /** How long an alert may take from its verdict to its provider while nothing is wrong. */
    private static final long DELIVERY_MS = 3000;

    private static final long FIRST_RETRY_MS = 1000;
    private static final int DOUBLINGS_MAX = 9;

    private final CheckFindings check;
    private final FaultEffects faultEffects;
    private final Judgement judgement;
    private final List<Owed> owed = new ArrayList<>();

    /**
     * An outage that must be told.
     *
     * @param sinceMs the earliest that its incident can have begun
     * @param byMs the latest at which its alert is raised, or never if it may be held throughout
     */
    private record Owed(long sinceMs, long byMs, int untilNumber) {}

    OutageJudge(CheckFindings check, PossibleHolds holds, Judgement judgement) {
        this.check = check;
        this.judgement = judgement;
        faultEffects = check.timeline().faultEffects;
        for (CertainOutages.Outage outage : check.certain()) {
            long downMs = outage.time().list().get(0).fromMs();
            long sinceMs = check.possible().spans().list().stream()
                    .filter(span -> span.overlaps(downMs, downMs))
                    .mapToLong(Span::fromMs)
                    .findFirst()
                    .orElse(0);
            owed.add(new Owed(sinceMs, raisedByMs(outage, holds.possible(outage)), outage.untilNumber()));
        }
    }

    void judge(Conversation conversation) {
        for (Owed outage : owed) {
            if (!conversation.assigned.overlaps(outage.sinceMs, outage.byMs)) {
                continue;
            }
            // A check's channels are those that it has when the alert is stored.
            long storedMs = faultEffects.caughtUpMs(outage.byMs);
            if (storedMs >= check.check().deletedMs()
                    || conversation.channel.deletedMs != NEVER
                    || !conversation.assigned.covers(outage.sinceMs, storedMs)
                    || conversation.muted.overlaps(outage.sinceMs, storedMs)) {
                judgement.note(JudgementKind.OUTAGE_EXCUSED);
            } else {
                judgeOwed(conversation, outage, storedMs);
            }
        }
    }

    /** A deadline needs a sign of life to fire, so a hold or a blind window must leave room for one. */
    private long raisedByMs(CertainOutages.Outage outage, Spans held) {
        Spans free = outage.time().minus(held);
        for (Span span : free.list()) {
            Spans hearing = Spans.of(span.fromMs(), span.untilMs()).minus(faultEffects.mayBeBlind);
            long byMs = hearing.list().stream()
                    .filter(heard -> heard.untilMs() - heard.fromMs() > FaultEffects.PIPELINE_MS)
                    .mapToLong(heard -> heard.fromMs() + FaultEffects.PIPELINE_MS)
                    .findFirst()
                    .orElse(NEVER);
            // Any ping is a sign of life too.
            CheckTimeline.Heard ping = check.timeline()
                    .next(0, each -> each.latestMs() >= span.fromMs() && each.number() < outage.untilNumber());
            if (ping != null
                    && free.covers(ping.latestMs(), ping.latestMs())
                    && !held.overlaps(ping.earliestMs(), ping.latestMs())
                    && (ping.is(SentPing.Signal.FAIL) || ping.earliestMs() >= span.fromMs())) {
                byMs = Math.min(byMs, ping.latestMs());
            }
            if (byMs != NEVER) {
                return byMs;
            }
        }
        return NEVER;
    }

    private void judgeOwed(Conversation conversation, Owed outage, long storedMs) {
        Conversation.Told first = null;
        for (Conversation.Told told : conversation.told) {
            if (told.notice().pings() < outage.untilNumber && told.notice().event() != Notice.Event.DELETED) {
                first = !told.notice().saysDown() ? null : first == null ? told : first;
            }
        }
        boolean digested = conversation.digestLines.stream()
                        .anyMatch(line -> line.wentDown() && line.receivedMs() >= outage.sinceMs)
                || conversation.channel.countsOnlyMs.stream().anyMatch(receivedMs -> receivedMs >= outage.sinceMs);
        String what = "that the check was down from " + Span.seconds(outage.byMs) + " at the latest";
        judgement.require(
                first != null || digested,
                JudgementKind.OUTAGE_TOLD,
                Promise.OUTAGE_TOLD,
                () -> conversation.subject() + "never heard " + what);
        if (first != null && !first.givenUp() && conversation.channel.kind != ChannelHistory.Kind.CHAT) {
            long heardMs = first.atMs();
            long dueMs = delays(conversation).endOfFirstGap(storedMs, DELIVERY_MS);
            judgement.require(
                    heardMs <= dueMs,
                    JudgementKind.ALERT_IN_TIME,
                    Promise.ALERT_IN_TIME,
                    () -> conversation.subject() + "heard only at " + Span.seconds(heardMs) + " " + what);
        }
    }

    /** A failure delays its own check's alerts until the retry, and a provider's request to wait delays all. */
    private Spans delays(Conversation conversation) {
        List<Span> delays = new ArrayList<>(conversation.channel.disabled);
        delays.addAll(conversation.channel.askedWaits);
        Map<UUID, Integer> failures = new HashMap<>();
        for (ChannelHistory.Attempt attempt : conversation.channel.attempts) {

            if (attempt.reply() != ChannelHistory.Reply.OK && attempt.notice().check() == check.check().number) {
                int count = failures.merge(attempt.notice().id(), 1, Integer::sum);
                long waitMs = FIRST_RETRY_MS << Math.min(count - 1, DOUBLINGS_MAX);
                delays.add(new Span(attempt.receivedMs(), attempt.endedMs() + waitMs));
            }
        }
        return Spans.of(delays).plus(faultEffects.notifiersImpaired);
    }
}
