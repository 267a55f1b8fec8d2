package io.pingwheel.simulation.stores;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.simulation.outbox.MemoryOutbox;
import io.pingwheel.store.Installation;
import io.pingwheel.store.shard.SetAside;
import io.pingwheel.store.shard.ShardStore;
import java.util.List;
import java.util.UUID;
import java.util.function.LongSupplier;

/**
 * Holds in memory what evaluators keep in PostgreSQL, and can simulate its faults. Every call takes effect at once, and ids are
 * counted, so the same calls give the same answers. Nothing is ever pruned.
 */
public final class MemoryDatabase {
    private final MemoryTables tables = new MemoryTables();
    private final LongSupplier clockMs;
    private final Runnable announce;
    private final MemoryBatchWriter writer;
    private final People people;

    /** All that the database held at one moment. The outbox is no part of it. */
    public static final class Snapshot {
        private final MemoryTables tables = new MemoryTables();

        private Snapshot() {}
    }

    /** The clock is PostgreSQL's. The announcement stands for NOTIFY, and is made inside a call, so it may only plan a task. */
    public MemoryDatabase(Installation installation, LongSupplier clockMs, MemoryOutbox outbox, Runnable announce) {
        this.clockMs = clockMs;
        this.announce = announce;
        writer = new MemoryBatchWriter(tables, outbox);
        people = new People(installation, tables);
        installation.shards().forEach(shard -> tables.shards.add(new ShardRow(shard)));
    }

    public ShardStore storeOf(UUID evaluator) {
        return new MemoryShards(evaluator, tables, writer, clockMs, announce);
    }

    public People people() {
        return people;
    }

    public Snapshot snapshot() {
        Snapshot snapshot = new Snapshot();
        snapshot.tables.becomeCopyOf(tables);
        return snapshot;
    }

    public void restore(Snapshot snapshot) {
        tables.becomeCopyOf(snapshot.tables);
    }

    /** Rejects each batch that would store a ping with this body. */
    public void rejectBody(byte[] body) {
        writer.rejectedBodies.add(body);
    }

    /** Rejects each batch that would update or delete the check. */
    public void rejectCheck(UUID check) {
        writer.rejectedCheckIds.add(row(check).id);
    }

    public void stopRejecting() {
        writer.rejectedBodies.clear();
        writer.rejectedCheckIds.clear();
    }

    /** The highest time in the stream id of any shard's position. */
    public long positionMsMax() {
        long greatestMs = 0;
        for (ShardRow shard : tables.shards) {
            greatestMs = Math.max(greatestMs, shard.progress.position().timeMs());
        }
        return greatestMs;
    }

    /** A deleted check has the last state that it had. */
    public CheckState state(UUID check) {
        return row(check).state;
    }

    /** Every ping that was ever stored for the check, oldest first, even if it has been deleted. */
    public List<StoredPing> log(UUID check) {
        return List.copyOf(row(check).log);
    }

    /** Oldest first. */
    public List<BlindWindow> blindWindows(int shard) {
        return List.copyOf(tables.shards.get(shard).blindWindowsByStart.values());
    }

    /** Oldest first. */
    public List<SetAside> setAside() {
        return List.copyOf(tables.setAside);
    }

    public boolean hasWaitingChanges() {
        return !tables.changes.isEmpty();
    }

    private CheckRow row(UUID check) {
        CheckRow row = tables.checksByUuid.get(check);
        if (row == null) {
            throw new IllegalArgumentException("there has never been a check " + check);
        }
        return row;
    }
}
