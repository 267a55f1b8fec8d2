package io.pingwheel.simulation.stores;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Audience;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.simulation.outbox.MemoryOutbox;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.RejectedBatchException;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Stores batches in the tables, and their alerts in the outbox. It keeps no flips, and prunes nothing. */
final class MemoryBatchWriter {
    private static final byte[] NO_BODY = new byte[0];

    final List<byte[]> rejectedBodies = new ArrayList<>();
    final Set<Long> rejectedCheckIds = new HashSet<>();
    private final MemoryTables tables;
    private final MemoryOutbox outbox;

    MemoryBatchWriter(MemoryTables tables, MemoryOutbox outbox) {
        this.tables = tables;
        this.outbox = outbox;
    }

    Future<Void> rehearse(Batch batch) {
        for (Batch.Advance advance : batch.advances()) {
            ShardRow shard = tables.shards.get(advance.lease().shard());
            if (shard.epoch != advance.lease().epoch()
                    || !shard.progress.position().equals(advance.from())) {
                return Future.failedFuture(
                        "another evaluator has taken over a shard, or PostgreSQL has gone back in time");
            }
        }
        return isRejected(batch)
                ? Future.failedFuture(new RejectedBatchException(new IllegalStateException("a row cannot be stored")))
                : Future.succeededFuture();
    }

    Future<Void> commit(Batch batch) {
        Future<Void> result = rehearse(batch);
        if (result.succeeded()) {
            store(batch);
        }
        return result;
    }

    private boolean isRejected(Batch batch) {
        for (byte[] rejected : rejectedBodies) {
            if (batch.bodies().stream().anyMatch(body -> Arrays.equals(body.bytes(), rejected))) {
                return true;
            }
        }
        return !rejectedCheckIds.isEmpty() && batch.checkIds().stream().anyMatch(rejectedCheckIds::contains);
    }

    private void store(Batch batch) {
        for (Batch.Advance advance : batch.advances()) {
            tables.shards.get(advance.lease().shard()).progress = advance.to();
        }
        batch.steppedBackToMs().forEach((shard, toMs) -> tables.shards
                .get(shard)
                .blindWindowsByStart
                .values()
                .removeIf(window -> window.endMs() > toMs));
        batch.blindWindows().forEach(each -> tables.shards.get(each.shard()).put(each.window()));
        batch.updates().forEach((checkId, update) -> update(checkId, update, batch.bodies()));
        tables.setAside.addAll(batch.setAside());
        queue(batch.alerts());
        batch.deleted().forEach(this::closeIncident);
        for (Changes.Change applied : batch.changes()) {
            tables.changes.removeIf(row ->
                    row.change().shard() == applied.shard() && row.change().id() == applied.id());
        }
    }

    private void update(long checkId, Batch.Update update, List<Batch.Body> bodies) {
        CheckRow check = tables.checksById.get(checkId);
        if (check == null) {
            return;
        }
        check.state = update.state();
        check.downFromMs = update.state().downFromMs(update.rules());
        List<LoggedPing> newestFirst = update.pingsNewestFirst();
        for (int i = newestFirst.size() - 1; i >= 0; i--) {
            LoggedPing ping = newestFirst.get(i);
            check.log.add(new StoredPing(ping, bodyOf(checkId, ping, bodies)));
        }
    }

    private static byte[] bodyOf(long checkId, LoggedPing ping, List<Batch.Body> bodies) {
        for (Batch.Body body : bodies) {
            if (body.checkId() == checkId && body.number() == ping.number()) {
                return body.bytes();
            }
        }
        return NO_BODY;
    }

    private void queue(List<Batch.Alerted> alerts) {
        Set<Long> closed = new HashSet<>();
        for (Batch.Alerted alerted : alerts) {
            CheckRow check = tables.checksById.get(alerted.checkId());
            if (check == null || !check.exists) {
                continue;
            }
            AlertEvent event = alerted.alert().event();
            Audience audience = audienceOf(check, closed);
            for (long channelId : new TreeSet<>(audience.recipients(event, check.channelIds))) {
                outbox.queue(channelId, check.id, check.uuid, check.settings, alerted.alert());
            }
            if (event == AlertEvent.DOWN) {
                check.incident = new CheckRow.Incident(check.settings.name(), audience.after(event, check.channelIds));
            } else if (event == AlertEvent.UP) {
                check.incident = null;
                closed.add(check.id);
            }
        }
    }

    /** A check without a stored incident counts as told to its channels, unless this very batch has closed one. */
    private static Audience audienceOf(CheckRow check, Set<Long> closed) {
        if (check.incident != null) {
            return check.incident.audience();
        }
        return closed.contains(check.id) ? Audience.NOBODY : new Audience(check.channelIds);
    }

    private void closeIncident(Batch.Deleted deleted) {
        CheckRow check = tables.checksById.get(deleted.checkId());
        if (check == null || check.incident == null) {
            return;
        }
        CheckRow.Incident incident = check.incident;
        check.incident = null;
        CheckSettings named = new CheckSettings(incident.checkName(), "", "", "", CheckRules.DEFAULT);
        Alert end = new Alert(AlertEvent.UP, deleted.atMs(), new Cause.Deleted(), Millis.NONE, 0, Ping.NO_EXIT_STATUS);
        for (long channelId : new TreeSet<>(incident.audience().told())) {
            outbox.channel(channelId)
                    .filter(channel -> Audience.INCIDENT_SERVICES.contains(channel.kind()))
                    .ifPresent(channel -> outbox.queue(channelId, check.id, check.uuid, named, end));
        }
    }
}
