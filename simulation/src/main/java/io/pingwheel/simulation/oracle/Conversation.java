package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** All that one channel was told of one check. */
final class Conversation {
    /** The order in which alerts were raised. A recovery comes with its ping, and so before any outage that follows it. */
    static final Comparator<Notice> AS_RAISED = Comparator.<Notice, Boolean>comparing(
                    notice -> notice.event() == Notice.Event.DELETED)
            .thenComparingLong(Notice::pings)
            .thenComparing(Notice::saysDown);

    final CheckHistory check;
    final ChannelHistory channel;
    final List<ChannelHistory.Attempt> attempts;
    final List<ChannelHistory.DigestLine> digestLines;
    final Spans assigned;
    final Spans muted;

    /** Each alert that was delivered or visibly given up, once, in the order of raising. */
    final List<Told> told;

    /** An alert, and when it was first delivered or seen to be given up. */
    record Told(Notice notice, long atMs, boolean givenUp) {}

    Conversation(CheckHistory check, ChannelHistory channel) {
        this.check = check;
        this.channel = channel;
        attempts = channel.attempts.stream()
                .filter(attempt -> attempt.notice().check() == check.number)
                .toList();
        digestLines = channel.digestLines.stream()
                .filter(line -> line.check() == check.number)
                .toList();
        muted = Spans.of(channel.muted);
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < check.assignments.size(); i++) {
            if (check.assignments.get(i).channels().contains(channel.number)) {
                long untilMs = i + 1 < check.assignments.size()
                        ? check.assignments.get(i + 1).fromMs()
                        : NEVER;
                spans.add(new Span(check.assignments.get(i).fromMs(), untilMs));
            }
        }
        assigned = Spans.of(spans);
        Map<UUID, Told> byId = new LinkedHashMap<>();
        for (ChannelHistory.GivenUp each : channel.givenUp) {
            if (each.notice().check() == check.number) {
                byId.putIfAbsent(each.notice().id(), new Told(each.notice(), each.seenMs(), true));
            }
        }
        for (ChannelHistory.Attempt attempt : attempts) {
            if (attempt.reply().takes()) {
                byId.putIfAbsent(attempt.notice().id(), new Told(attempt.notice(), attempt.receivedMs(), false));
            }
        }
        told = byId.values().stream()
                .sorted(Comparator.comparing(Told::notice, AS_RAISED.thenComparing(Notice::event)))
                .toList();
    }

    /** Whether every alert came by itself. A digest gives only a check's latest status. */
    boolean isComplete() {
        return digestLines.isEmpty() && channel.countsOnlyMs.isEmpty();
    }

    /** The start of a sentence that names the channel and the check. */
    String subject() {
        return channel.name() + ", about " + check.name() + ", ";
    }
}
