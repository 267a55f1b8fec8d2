package io.pingwheel.simulation.cluster;

import io.pingwheel.simulation.history.Fault;
import io.pingwheel.simulation.history.Span;
import io.pingwheel.simulation.network.NetworkRoute;
import io.pingwheel.simulation.world.World;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Draws a run's faults, causes them, and records them for the oracle. */
public final class Faults {
    private static final int FAULTS_MAX = 6;

    /** Clocks step by whole minutes, which keeps jobs on their schedules. */
    private static final List<Long> STEPS_MS = List.of(60_000L, 600_000L, 3_600_000L, 86_400_000L);

    /** An evaluator has this long to read a backlog over a narrow link, which stays narrow. */
    private static final long NARROW_CATCH_UP_MS = 50_000;

    private static final long SETTING_ASIDE_MS = 15_000;
    private static final long NARROW_BYTES_PER_MS = 100;

    private final World world;
    private final Cluster cluster;
    private long overMs;
    private int rejections;

    public Faults(World world, Cluster cluster) {
        this.world = world;
        this.cluster = cluster;
    }

    public void plan() {
        List<Runnable> kinds = world.some(
                List.of(
                        () -> stop(Fault.Kind.CRASH, victims(), lengthMs()),
                        () -> stop(Fault.Kind.RESTART, victims(), lengthMs()),
                        this::freeze,
                        this::overloadIngest,
                        () -> onRoutes(Fault.Kind.REDIS_CUT, SimulatedServer::redisRoute, this::cut),
                        () -> onRoutes(Fault.Kind.POSTGRES_CUT, SimulatedServer::postgresRoute, this::cut),
                        () -> onRoutes(Fault.Kind.REDIS_STALL, SimulatedServer::redisRoute, NetworkRoute::stall),
                        () -> onRoutes(Fault.Kind.POSTGRES_STALL, SimulatedServer::postgresRoute, NetworkRoute::stall),
                        () -> onRoutes(
                                Fault.Kind.REDIS_REPLIES_LOST, SimulatedServer::redisRoute, NetworkRoute::loseReplies),
                        () -> onRoutes(
                                Fault.Kind.POSTGRES_REPLIES_LOST,
                                SimulatedServer::postgresRoute,
                                NetworkRoute::loseReplies),
                        () -> onRoutes(
                                Fault.Kind.REDIS_SLOW,
                                SimulatedServer::redisRoute,
                                (route, untilMs) -> route.slow(untilMs, world.between(20, 250))),
                        this::stopEvaluatorsForLong,
                        this::emptyRedis,
                        this::rejectPing,
                        world.chance(0.5) ? this::stepRedisClock : this::stepAllClocks),
                0.2);
        world.scatter(world.between(0, FAULTS_MAX), () -> world.pick(kinds).run());
        if (cluster.wantsLargeBodies()) {
            world.scatter(1, this::stopEvaluatorsForLong);
        }
    }

    /** When the last fault that has begun is over. Each rejected ping may hold up its shard after that. */
    public long overMs() {
        return Math.max(World.CALM_FROM_MS, overMs) + rejections * SETTING_ASIDE_MS;
    }

    /** A restart lasts until the server is ready, which other faults can put off. */
    private void stop(Fault.Kind kind, List<SimulatedServer> victims, long lengthMs) {
        long fromMs = world.nowMs();
        overMs = Math.max(overMs, fromMs + lengthMs);
        for (SimulatedServer simulated : victims) {
            if (simulated.isRunning()) {
                world.tell(() -> new Fault(kind, List.of(simulated.server()), fromMs, fromMs + lengthMs).describe());
                simulated.restart(kind == Fault.Kind.RESTART, lengthMs, () -> world.history()
                        .faults
                        .add(new Fault(kind, List.of(simulated.server()), fromMs, world.nowMs())));
            }
        }
    }

    private void freeze() {
        List<SimulatedServer> victims =
                victims().stream().filter(SimulatedServer::isRunning).toList();
        long untilMs = world.nowMs() + lengthMs();
        victims.forEach(simulated -> simulated.freeze(untilMs));
        record(Fault.Kind.FREEZE, victims, untilMs);
    }

    private void overloadIngest() {
        List<SimulatedServer> victims = victims().stream()
                .filter(simulated -> simulated.server().ingests())
                .toList();
        long untilMs = world.nowMs() + lengthMs();
        victims.forEach(simulated -> simulated.overload(untilMs));
        record(Fault.Kind.OVERLOAD, victims, untilMs);
    }

    private void cut(NetworkRoute route, long untilMs) {
        route.cut(untilMs, world.chance(0.5));
    }

    private void onRoutes(
            Fault.Kind kind, Function<SimulatedServer, NetworkRoute> route, BiConsumer<NetworkRoute, Long> harm) {
        List<SimulatedServer> victims = victims();
        long untilMs = world.nowMs() + lengthMs();
        victims.forEach(simulated -> harm.accept(route.apply(simulated), untilMs));
        record(kind, victims, untilMs);
    }

    /** Pings are still taken, so a backlog builds. If their bodies are large, it is more than one reply can carry. */
    private void stopEvaluatorsForLong() {
        List<SimulatedServer> evaluators = cluster.simulatedServers().stream()
                .filter(simulated -> simulated.server().evaluates())
                .toList();
        long untilMs = world.nowMs() + world.between(10_000, 35_000);
        evaluators.forEach(simulated -> cut(simulated.postgresRoute(), untilMs));
        record(Fault.Kind.POSTGRES_CUT, evaluators, untilMs);
        if (cluster.wantsLargeBodies() && world.chance(0.7)) {
            evaluators.forEach(simulated -> simulated.redisRoute().narrow(NARROW_BYTES_PER_MS));
            record(Fault.Kind.REDIS_NARROW, evaluators, Math.max(untilMs, World.CALM_FROM_MS) + NARROW_CATCH_UP_MS);
        }
    }

    /** Redis is away for a moment or for longer, and every connection to it breaks. */
    private void emptyRedis() {
        long untilMs = world.nowMs() + (world.chance(0.5) ? world.between(100, 1000) : lengthMs());
        cluster.simulatedServers().forEach(simulated -> simulated.redisRoute().cut(untilMs, false));
        cluster.emptyRedis();
        record(Fault.Kind.REDIS_EMPTIED, cluster.simulatedServers(), untilMs);
    }

    private void rejectPing() {
        rejections++;
        cluster.rejectNextPing();
    }

    /** A step of Redis's clock must have no effect, so the fault lists no servers and excuses nothing. */
    private void stepRedisClock() {
        long byMs =
                (world.chance(0.5) ? world.between(500, 20_000) : world.pick(STEPS_MS)) * (world.chance(0.6) ? -1 : 1);
        cluster.stepRedisClock(byMs);
        world.tell(() -> "Redis's clock steps by " + Span.seconds(byMs));
        world.history().faults.add(new Fault(Fault.Kind.REDIS_CLOCK_STEP, List.of(), world.nowMs(), world.nowMs()));
    }

    private void stepAllClocks() {
        if (world.history().clocksSteppedMs == 0) {
            long byMs = world.pick(STEPS_MS) * (world.chance(0.5) ? -1 : 1);
            cluster.stepAllClocks(byMs);
            world.history().clocksSteppedMs = byMs;
            world.tell(() -> "Every clock steps by " + Span.seconds(byMs));
            world.history()
                    .faults
                    .add(new Fault(Fault.Kind.ALL_CLOCKS_STEP, world.history().servers, world.nowMs(), world.nowMs()));
        }
    }

    /** Picks one server, or all that have the same roles as one, or every server. */
    private List<SimulatedServer> victims() {
        SimulatedServer one = world.pick(cluster.simulatedServers());
        return switch (world.random().nextInt(4)) {
            case 0 -> cluster.simulatedServers();
            case 1 ->
                cluster.simulatedServers().stream()
                        .filter(simulated -> simulated.server().hasRolesOf(one.server()))
                        .toList();
            default -> List.of(one);
        };
    }

    private long lengthMs() {
        return world.chance(0.3) ? world.between(100, 3000) : world.between(3000, 14_000);
    }

    private void record(Fault.Kind kind, List<SimulatedServer> victims, long untilMs) {
        if (!victims.isEmpty()) {
            Fault fault = new Fault(
                    kind, victims.stream().map(SimulatedServer::server).toList(), world.nowMs(), untilMs);
            world.history().faults.add(fault);
            overMs = Math.max(overMs, untilMs);
            world.tell(fault::describe);
        }
    }
}
