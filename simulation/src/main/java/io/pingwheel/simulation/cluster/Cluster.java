package io.pingwheel.simulation.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Words;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.ingest.Admission;
import io.pingwheel.notifier.delivery.Courier;
import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.history.ServerHistory;
import io.pingwheel.simulation.outbox.MemoryOutbox;
import io.pingwheel.simulation.stores.MemoryDatabase;
import io.pingwheel.simulation.stores.MemoryStreams;
import io.pingwheel.simulation.time.SimulatedProcess;
import io.pingwheel.simulation.time.WallClock;
import io.pingwheel.simulation.world.World;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.ShardStore;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** One installation: its servers, in a layout that the seed draws, and its Redis and PostgreSQL. */
public final class Cluster {
    private static final byte[] REJECTED_BODY = "PostgreSQL rejects this body.".getBytes(UTF_8);
    private static final int REJECTED_EXIT_STATUS = 13;
    private static final long BACKLOG_BYTES_DEFAULT = 1L << 30;
    private static final long BACKLOG_BYTES_PER_SHARD_LOW = 300_000;

    private final World world;
    private final BiFunction<Channel, Scheduler, Courier> couriers;
    private final Installation installation;
    private final WallClock hostClock;
    private final WallClock redisClock;
    private final MemoryStreams streams;
    private final MemoryOutbox outbox;
    private final MemoryDatabase database;
    private final List<SimulatedServer> simulatedServers = new ArrayList<>();
    private final List<SimulatedServer> ingests;
    private final boolean largeBodies;
    private boolean rejectsNextPing;

    /** What a process asks PostgreSQL each second. */
    record PostgresReading(long timeMs, long highestPositionMs) {}

    /** {@code couriers} gives the way to a channel's provider, for a notifier with the given scheduler. */
    public Cluster(World world, BiFunction<Channel, Scheduler, Courier> couriers) {
        this.world = world;
        this.couriers = couriers;
        largeBodies = world.chance(0.12);
        installation = new Installation(world.newUuid(), (int) world.between(1, largeBodies ? 2 : 4));
        hostClock = new WallClock(world.queue());
        redisClock = new WallClock(world.queue());
        streams = new MemoryStreams(new SimulatedProcess(world.queue(), redisClock, 0));
        // PostgreSQL's clock steps only together with the hosts'.
        outbox = new MemoryOutbox(hostClock::nowMs, () -> forEachProcess(ServerLife::notifyOfAlerts));
        database = new MemoryDatabase(
                installation, hostClock::nowMs, outbox, () -> forEachProcess(ServerLife::notifyOfShards));
        database.rejectBody(REJECTED_BODY);

        if (largeBodies && world.chance(0.5)) {
            world.history().shardBytesMax = BACKLOG_BYTES_PER_SHARD_LOW;
        }
        world.history().servers.addAll(drawServers(world));
        world.history().servers.forEach(server -> simulatedServers.add(new SimulatedServer(world, this, server)));
        ingests = simulatedServers.stream()
                .filter(simulated -> simulated.server().ingests())
                .toList();
    }

    public void start() {
        world.tell(() -> "The cluster has " + Words.count(installation.shardCount(), "shard")
                + (world.history().backlogCanFill() ? " and a low limit on the backlog" : ""));
        if (world.history().backlogCanFill()) {
            watchBacklog();
        }
        simulatedServers.forEach(
                simulated -> world.queue().after(world.between(0, 1000), () -> simulated.start(() -> {})));
    }

    public Installation installation() {
        return installation;
    }

    public List<SimulatedServer> ingests() {
        return ingests;
    }

    public MemoryOutbox outbox() {
        return outbox;
    }

    public SimulatedApi api() {
        return new SimulatedApi(world, database, simulatedServers);
    }

    /** The time as people read it. */
    public long wallMs() {
        return hostClock.nowMs();
    }

    /** Whether this run tests the limits on bytes. Other runs keep their bodies small, which makes them faster. */
    public boolean wantsLargeBodies() {
        return largeBodies;
    }

    /** Gives the ping unchanged, or, if a fault has asked for it, turns it into one that PostgreSQL rejects. */
    public Ping spoilIfAsked(Ping ping, int shard) {
        if (!rejectsNextPing || world.nowMs() >= World.CALM_FROM_MS) {
            return ping;
        }
        rejectsNextPing = false;
        world.history().rejectedPings.add(new RunHistory.RejectedPing(shard, world.nowMs()));
        boolean onlyBody = world.chance(0.3);
        world.tell(() -> "A job sends a ping to shard " + shard + (onlyBody ? " whose body" : " that")
                + " PostgreSQL always rejects");
        return onlyBody
                ? ping.withBody(REJECTED_BODY)
                : new Ping(
                        ping.signal(),
                        REJECTED_EXIT_STATUS,
                        ping.runId(),
                        ping.durationMs(),
                        ping.origin(),
                        ping.body());
    }

    static boolean holdsRejectedPing(Batch batch) {
        for (Batch.Update update : batch.updates().values()) {
            if (update.pingsNewestFirst().stream()
                    .anyMatch(logged -> logged.ping().exitStatus() == REJECTED_EXIT_STATUS)) {
                return true;
            }
        }
        return false;
    }

    List<SimulatedServer> simulatedServers() {
        return simulatedServers;
    }

    WallClock hostClock() {
        return hostClock;
    }

    StreamStore streams() {
        return streams;
    }

    ShardStore shardStore(UUID evaluator) {
        return database.storeOf(evaluator);
    }

    Courier courier(Channel channel, Scheduler scheduler) {
        return couriers.apply(channel, scheduler);
    }

    Admission.Options admissionOptions() {
        long backlogBytesMax = world.history().backlogCanFill()
                ? BACKLOG_BYTES_PER_SHARD_LOW * installation.shardCount()
                : BACKLOG_BYTES_DEFAULT;
        return new Admission.Options(backlogBytesMax, 0, Duration.ofSeconds(1));
    }

    Future<Long> streamBytes(int shard) {
        return Future.succeededFuture(streams.bytes(shard));
    }

    Future<Long> redisTimeMs() {
        return Future.succeededFuture(redisClock.nowMs());
    }

    Future<PostgresReading> readPostgres() {
        return Future.succeededFuture(new PostgresReading(hostClock.nowMs(), database.positionMsMax()));
    }

    void emptyRedis() {
        streams.empty();
    }

    void rejectNextPing() {
        rejectsNextPing = true;
    }

    void stepRedisClock(long byMs) {
        redisClock.step(byMs);
    }

    void stepAllClocks(long byMs) {
        redisClock.step(byMs);
        hostClock.step(byMs);
    }

    /** The operator looks at Redis's memory each second. */
    private void watchBacklog() {
        for (int shard : installation.shards()) {
            world.history().shardBytesPeak = Math.max(world.history().shardBytesPeak, streams.bytes(shard));
        }
        world.queue().after(1000, this::watchBacklog);
    }

    private void forEachProcess(Consumer<ServerLife> task) {
        simulatedServers.forEach(simulated -> simulated.process().ifPresent(task));
    }

    /** Draws either servers that have all roles, or one or two servers for each role. */
    private static List<ServerHistory> drawServers(World world) {
        List<ServerHistory> servers = new ArrayList<>();
        if (world.chance(0.6)) {
            addServers(servers, world.pick(List.of(1, 1, 2, 2, 3)), new ServerHistory("server", true, true, true));
        } else {
            addServers(servers, world.between(1, 2), new ServerHistory("ingest", true, false, false));
            addServers(servers, world.between(1, 2), new ServerHistory("evaluator", false, true, false));
            addServers(servers, world.between(1, 2), new ServerHistory("notifier", false, false, true));
        }
        return servers;
    }

    private static void addServers(List<ServerHistory> servers, long count, ServerHistory like) {
        for (int i = 1; i <= count; i++) {
            servers.add(new ServerHistory(like.name() + "-" + i, like.ingests(), like.evaluates(), like.notifies()));
        }
    }
}
