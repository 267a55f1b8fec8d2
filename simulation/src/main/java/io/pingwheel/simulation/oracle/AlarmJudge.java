package io.pingwheel.simulation.oracle;

import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;

/** Judges that each alert which a channel got was true, and was not to be held. */
final class AlarmJudge {
    private final CheckFindings check;
    private final CheckTimeline timeline;
    private final PossibleHolds holds;
    private final Judgement judgement;

    AlarmJudge(CheckFindings check, PossibleHolds holds, Judgement judgement) {
        this.check = check;
        this.holds = holds;
        this.judgement = judgement;
        timeline = check.timeline();
        for (CertainOutages.Outage outage : check.certain()) {
            if (!outage.time()
                    .within(holds.certain(lastSuccessMs(outage.untilNumber() - 1)))
                    .isEmpty()) {
                judgement.note(JudgementKind.HOLD_OWED);
            }
        }
    }

    void judge(Conversation conversation) {
        for (Conversation.Told told : conversation.told) {
            Notice notice = told.notice();
            if (notice.pings() > timeline.pings.size()) {
                judgement.broken(
                        Promise.PING_KEPT, conversation.subject() + "got " + notice + ", but the log has fewer");
            } else if (notice.saysDown()) {
                judgeAlarm(conversation, told);
            } else {
                judgement.require(
                        notice.event() == Notice.Event.UP
                                ? followsEnoughSuccesses((int) notice.pings())
                                : conversation.channel.kind == ChannelHistory.Kind.PAGER
                                        && told.atMs() >= check.check().deletedMs(),
                        JudgementKind.END_JUSTIFIED,
                        Promise.END_TOLD,
                        () -> conversation.subject() + "got " + notice + ", which nothing explains");
            }
        }
        for (ChannelHistory.DigestLine line : conversation.digestLines) {
            judgement.require(
                    check.possible().spans().overlaps(0, line.receivedMs()),
                    JudgementKind.ALARM_JUSTIFIED,
                    Promise.NO_FALSE_ALARM,
                    () -> conversation.subject() + "got a digest at " + Span.seconds(line.receivedMs())
                            + ", before any outage");
        }
    }

    private void judgeAlarm(Conversation conversation, Conversation.Told told) {
        Notice notice = told.notice();
        Span position = timeline.whileItHad(notice.pings());
        Spans raised = Spans.of(check.possible().outages.stream()
                        .filter(outage ->
                                outage.fromNumber() <= notice.pings() && notice.pings() < outage.untilNumber())
                        .map(PossibleOutages.Outage::time)
                        .toList())
                .within(Spans.of(position.fromMs(), Math.min(position.untilMs(), told.atMs() + 1)));
        String what = conversation.subject() + "got " + notice + " at " + Span.seconds(told.atMs());
        if (raised.isEmpty()) {
            judgement.broken(Promise.NO_FALSE_ALARM, what + ", though the job had not failed");
        } else if (raised.minus(holds.certain(lastSuccessMs((int) notice.pings())))
                .isEmpty()) {
            judgement.broken(Promise.HOLD_KEPT, what + ", though the alert was to be held");
        } else {
            judgement.require(
                    conversation.assigned.overlaps(raised.list().get(0).fromMs(), told.atMs()),
                    JudgementKind.ALARM_JUSTIFIED,
                    Promise.NO_FALSE_ALARM,
                    () -> what + ", though it was not the check's channel");
        }
    }

    /** The latest time of the last success among the first pings, or -1 if there is none. */
    private long lastSuccessMs(int count) {
        return timeline.pings.subList(0, count).stream()
                .filter(ping -> ping.is(SentPing.Signal.SUCCESS))
                .mapToLong(CheckTimeline.Heard::latestMs)
                .max()
                .orElse(-1);
    }

    private boolean followsEnoughSuccesses(int count) {
        int successes = 0;
        for (int i = count - 1; i >= 0 && !timeline.pings.get(i).is(SentPing.Signal.FAIL); i--) {
            successes += timeline.pings.get(i).is(SentPing.Signal.SUCCESS) ? 1 : 0;
        }
        return successes >= timeline.fixedRules().recoveryThreshold()
                && timeline.pings.get(count - 1).is(SentPing.Signal.SUCCESS);
    }
}
