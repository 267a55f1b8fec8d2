package io.pingwheel.simulation.outbox;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.ChannelProject;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.RoundResults;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.LongSupplier;

/** A channel with all the rows that belong to it. */
final class StoredChannel {
    final LaneRow lane;
    final AlertRows waiting = new AlertRows();
    final NavigableMap<Long, AlertRow> givenUp = new TreeMap<>();
    final List<DeliveryLog.Logged> log = new ArrayList<>();
    Channel channel;
    private final ChannelProject project;
    private final LongSupplier rowIds;

    StoredChannel(Channel channel, LongSupplier rowIds, long nowMs) {
        this.channel = channel;
        this.rowIds = rowIds;
        project = new ChannelProject("Project " + channel.projectId(), "");
        lane = new LaneRow(nowMs);
    }

    Lanes.Held held() {
        return new Lanes.Held(channel, project, lane.wakes);
    }

    boolean mayBeClaimedBy(UUID notifier, long nowMs, long leaseTimeMs) {
        return waiting.earliestDueMs() <= nowMs
                && lane.isFreeFor(notifier, nowMs, leaseTimeMs)
                && (lane.retriesMayGo(nowMs) || waiting.all().anyMatch(row -> row.attempts == 0 && row.dueMs <= nowMs));
    }

    boolean isToBeToldOf(long nowMs) {
        return lane.failingSinceMs != Millis.NONE
                && lane.failingSinceMs <= nowMs - RetryPolicy.FAILING_AFTER_MS
                && !lane.failingTold
                && channel.disabled() == null
                && waiting.size() > 0;
    }

    /** Stores all of the results but what becomes of the spell, which concerns other channels too. */
    void store(RoundResults results, long nowMs) {
        results.log()
                .forEach(attempt -> log.add(new DeliveryLog.Logged(log.size() + 1L, nowMs, channel.id(), attempt)));
        results.copies().forEach(copy -> copy(copy, nowMs));
        waiting.remove(results.finished(), nowMs);
        waiting.remove(results.givenUp(), nowMs).forEach(row -> givenUp.put(row.id, row));
        for (Outbox.Retry retry : results.retries()) {
            waiting.find(retry.entry()).ifPresent(row -> {
                row.noteFailedAttempt(nowMs);
                row.rejected = retry.rejected();
                row.dueMs = nowMs + (results.wakes() == lane.wakes ? retry.delayMs() : 0);
            });
        }
        if (results.recovered()) {
            waiting.makeDue(row -> true, nowMs);
        }
    }

    long sendAgain(long nowMs) {
        long count = givenUp.size();
        for (AlertRow old : givenUp.values()) {
            AlertRow row = old.copy(rowIds.getAsLong(), old.recipient);
            row.dueMs = nowMs;
            waiting.add(row);
        }
        givenUp.clear();
        return count;
    }

    private void copy(Outbox.Copy copy, long nowMs) {
        for (Outbox.Entry entry : copy.entries()) {
            waiting.find(entry).ifPresent(original -> {
                AlertRow row = original.copy(rowIds.getAsLong(), copy.recipient());
                row.createdMs = nowMs;
                row.dueMs = nowMs + copy.delayMs();
                if (copy.tried()) {
                    row.attempts = original.attempts;
                    row.firstAttemptMs = original.firstAttemptMs;
                    row.noteFailedAttempt(nowMs);
                }
                waiting.addMerging(row, nowMs);
            });
        }
    }
}
