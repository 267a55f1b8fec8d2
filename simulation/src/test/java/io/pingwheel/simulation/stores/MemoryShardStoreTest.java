package io.pingwheel.simulation.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.simulation.outbox.MemoryOutbox;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.contract.ShardStoreContract;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.SetAside;
import io.pingwheel.store.shard.ShardStore;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MemoryShardStoreTest implements ShardStoreContract {
    private long nowMs = START_MS;
    private int announcements;
    private final MemoryOutbox outbox = new MemoryOutbox(() -> nowMs, () -> {});
    private final MemoryDatabase database =
            new MemoryDatabase(INSTALLATION, () -> nowMs, outbox, () -> announcements++);
    private final People people = database.people();

    @Test
    void snapshotBringsBackAllButTheOutboxAsOftenAsItIsRestored() {
        long channel = addChannel("webhook");
        UUID check = addCheck(0, named("Backup"), channel);
        store().commit(pinging(check, Signal.SUCCESS, "kept")).await();
        Runnable restore = backUp();
        for (int round = 0; round < 2; round++) {
            Batch batch = pinging(check, Signal.FAIL, "lost");
            batch.blinded(0, new BlindWindow(10, 20));
            store().commit(batch).await();
            delete(check);
            apply(waitingChanges());
            assertThat(database.state(check).status()).isEqualTo(Status.DOWN);
            assertThat(database.hasWaitingChanges()).isFalse();

            restore.run();
        }

        assertThat(load(check).state().status()).isEqualTo(Status.UP);
        assertThat(log(check)).containsExactly("1 kept");
        assertThat(database.blindWindows(0)).isEmpty();
        assertThat(database.hasWaitingChanges()).isTrue();
        assertThat(outbox(channel)).hasSize(2);
    }

    @Override
    public ShardStore storeOf(UUID evaluator) {
        return database.storeOf(evaluator);
    }

    @Override
    public void advance(long durationMs) {
        nowMs += durationMs;
    }

    @Override
    public long projectId() {
        return 1;
    }

    @Override
    public long otherProjectId() {
        return 2;
    }

    @Override
    public int announcements() {
        return announcements;
    }

    @Override
    public Changes.Waiting create(UUID check, CheckSettings settings, Set<Long> channelIds) {
        return people.create(projectId(), check, settings, channelIds);
    }

    @Override
    public Changes.Waiting edit(UUID check, CheckSettings settings) {
        return people.edit(check, settings);
    }

    @Override
    public Changes.Waiting assign(UUID check, Set<Long> channelIds) {
        return people.assign(check, channelIds);
    }

    @Override
    public Changes.Waiting pause(UUID check) {
        return people.pause(check);
    }

    @Override
    public Changes.Waiting snooze(UUID check, long untilMs) {
        return people.snooze(check, untilMs);
    }

    @Override
    public Changes.Waiting resume(UUID check) {
        return people.resume(check);
    }

    @Override
    public Changes.Waiting delete(UUID check) {
        return people.delete(check);
    }

    @Override
    public Changes.Waiting saveWindow(Maintenance window) {
        return people.saveWindow(window);
    }

    @Override
    public Changes.Waiting deleteWindow(Maintenance window) {
        return people.deleteWindow(window.uuid());
    }

    @Override
    public long addChannel(String kind) {
        return outbox.add(projectId(), kind, kind).id();
    }

    @Override
    public void mute(long channelId, AlertEvent event) {
        outbox.mute(channelId, Set.of(event));
    }

    @Override
    public void deleteChannel(long channelId) {
        outbox.delete(channelId);
    }

    @Override
    public List<Outbox.Entry> outbox(long channelId) {
        return outbox.waiting(channelId);
    }

    @Override
    public List<String> log(UUID check) {
        return database.log(check).stream()
                .map(stored -> stored.ping().number() + " " + new String(stored.body(), UTF_8))
                .toList();
    }

    @Override
    public List<String> setAside() {
        return database.setAside().stream().map(SetAside::cause).toList();
    }

    @Override
    public long positionMsMax() {
        return database.positionMsMax();
    }

    @Override
    public Runnable backUp() {
        MemoryDatabase.Snapshot snapshot = database.snapshot();
        return () -> database.restore(snapshot);
    }

    @Override
    public void rejectBody(String body) {
        database.rejectBody(body.getBytes(UTF_8));
    }

    @Override
    public void rejectCheck(UUID check) {
        database.rejectCheck(check);
    }

    @Override
    public void stopRejecting() {
        database.stopRejecting();
    }
}
