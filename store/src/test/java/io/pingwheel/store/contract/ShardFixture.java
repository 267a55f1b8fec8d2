package io.pingwheel.store.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.shard.ShardStore;
import io.pingwheel.store.stream.StreamId;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * What the parts of {@link ShardStoreContract} need from a database, and the steps that they share. Each test begins with
 * two projects, no checks and shards that nobody has claimed. The database's clock moves only when a test moves it.
 */
interface ShardFixture {
    long START_MS = 1_800_000_000_000L;
    int SHARDS = 4;
    Installation INSTALLATION = new Installation(new UUID(0, 0), SHARDS);
    Set<Integer> ALL_SHARDS = Set.copyOf(INSTALLATION.shards());
    StreamId START = new StreamId(0, 0);
    UUID ONE = new UUID(1, 1);
    /** PostgreSQL sorts it after {@link #ONE}, and Java before. */
    UUID OTHER = new UUID(-1, 1);

    ShardStore storeOf(UUID evaluator);

    void advance(long durationMs);

    /** The project of all checks and channels. */
    long projectId();

    long otherProjectId();

    /** How often evaluators have been told to look at their shares. */
    int announcements();

    Changes.Waiting create(UUID check, CheckSettings settings, Set<Long> channelIds);

    Changes.Waiting edit(UUID check, CheckSettings settings);

    Changes.Waiting assign(UUID check, Set<Long> channelIds);

    Changes.Waiting pause(UUID check);

    Changes.Waiting snooze(UUID check, long untilMs);

    Changes.Waiting resume(UUID check);

    Changes.Waiting delete(UUID check);

    Changes.Waiting saveWindow(Maintenance window);

    Changes.Waiting deleteWindow(Maintenance window);

    long addChannel(String kind);

    void mute(long channelId, AlertEvent event);

    void deleteChannel(long channelId);

    /** Oldest first. */
    List<Outbox.Entry> outbox(long channelId);

    /** The number and the body of each ping, oldest first, as in {@code "1 done"}. */
    List<String> log(UUID check);

    /** The causes, oldest first. */
    List<String> setAside();

    long positionMsMax();

    /** Gives what takes the shards' owners, epochs and positions back to this moment. */
    Runnable backUp();

    void rejectBody(String body);

    void rejectCheck(UUID check);

    void stopRejecting();

    default ShardStore store() {
        return storeOf(ONE);
    }

    /** Creates a check in the shard. */
    default UUID addCheck(int shard, CheckSettings settings, Long... channelIds) {
        UUID check = checkIn(shard);
        create(check, settings, Set.of(channelIds));
        return check;
    }

    default ShardReader.Stored load(UUID check) {
        return store().loadChecks(Set.of(check)).await().get(0);
    }

    /** Oldest first. */
    default List<Changes.Change> waitingChanges() {
        return store().loadChanges(store().findChanges(ALL_SHARDS).await(), 1000)
                .await();
    }

    default void apply(List<Changes.Change> changes) {
        Batch batch = new Batch();
        changes.forEach(change -> batch.applied(change, START_MS));
        store().commit(batch).await();
    }

    /** A batch of one ping at the start of the clock. */
    default Batch pinging(UUID check, Signal signal, String body) {
        Batch batch = new Batch();
        ping(batch, load(check), signal, body);
        return batch;
    }

    /** Adds a ping to the batch, and gives the check as that leaves it. */
    default ShardReader.Stored ping(Batch batch, ShardReader.Stored check, Signal signal, String body) {
        Origin origin = new Origin(Origin.Scheme.HTTP, "POST", "127.0.0.1", "curl");
        Ping ping = new Ping(signal, Ping.NO_EXIT_STATUS, null, Millis.NONE, origin, body.getBytes(UTF_8));
        Effects effects =
                new CheckMachine(check.setup().rules(), check.state(), Surroundings.PLAIN, START_MS).ping(ping);
        batch.add(check.id(), check.setup().rules(), effects, ping.body());
        return new ShardReader.Stored(check.id(), check.uuid(), check.setup(), effects.state());
    }

    default Batch reaching(Batch batch, Lease lease, StreamId from, StreamId to) {
        batch.reached(lease, from, new Leases.Progress(to, to.timeMs() - 1));
        return batch;
    }

    default UUID checkIn(int shard) {
        return Stream.generate(UUID::randomUUID)
                .filter(uuid -> INSTALLATION.shardOf(uuid) == shard)
                .findFirst()
                .orElseThrow();
    }

    default CheckSettings named(String name) {
        return new CheckSettings(name, "", "", "", CheckRules.DEFAULT);
    }

    default CheckSettings dependingOn(UUID parent, String name) {
        Tuning tuning = new Tuning(1, 1, 0, 0, 0, List.of(), 0, 600, parent, 0);
        return new CheckSettings(name, "", "", "", CheckRules.DEFAULT.withTuning(tuning));
    }
}
