package io.pingwheel.simulation.cluster;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.ping.Ping;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.ServerHistory;
import io.pingwheel.simulation.network.NetworkRoute;
import io.pingwheel.simulation.time.SimulatedProcess;
import io.pingwheel.simulation.world.World;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One server across all its restarts, with its network routes to the two stores. */
public final class SimulatedServer {
    private static final long RESTART_AFTER_FAILED_START_MS = 1000;

    private final World world;
    private final Cluster cluster;
    private final ServerHistory server;
    private final NetworkRoute redisRoute = new NetworkRoute();
    private final NetworkRoute postgresRoute = new NetworkRoute();
    private @Nullable ServerLife process;
    private boolean frozen;
    private long overloadedUntilMs;

    SimulatedServer(World world, Cluster cluster, ServerHistory server) {
        this.world = world;
        this.cluster = cluster;
        this.server = server;
    }

    public ServerHistory server() {
        return server;
    }

    /** Sends it a job's request. A load balancer sends none to a server that is not ready. */
    public void ping(UUID check, Ping ping, Consumer<SentPing.Answer> answer) {
        ServerLife current = process;
        if (current == null || !current.isReady()) {
            answer.accept(SentPing.Answer.NONE);
        } else {

            current.ping(check, ping, answer);
        }
    }

    NetworkRoute redisRoute() {
        return redisRoute;
    }

    NetworkRoute postgresRoute() {
        return postgresRoute;
    }

    /** Its present process, which lasts from a start to the next stop or crash. */
    Optional<ServerLife> process() {
        return Optional.ofNullable(process);
    }

    boolean isRunning() {
        return process != null && process.isReady() && !frozen;
    }

    /** Starts it, and again whenever the start fails, as a supervisor does. */
    void start(Runnable onReady) {
        ServerLife starting = new ServerLife(world, cluster, this);
        process = starting;
        starting.start().onComplete(started -> {
            if (started.succeeded()) {
                world.tell(() -> server.name() + " is ready");
                onReady.run();
            } else {
                starting.kill();
                world.queue().after(RESTART_AFTER_FAILED_START_MS, () -> start(onReady));
            }
        });
    }

    /** A clean stop that has not ended by the time of the new start is cut short. */
    void restart(boolean cleanly, long afterMs, Runnable onReady) {
        ServerLife old = requireNonNull(process);
        if (cleanly) {
            old.stop();
        } else {
            old.kill();
        }
        world.queue().after(afterMs, () -> {
            old.kill();
            start(onReady);
        });
    }

    void overload(long untilMs) {
        overloadedUntilMs = Math.max(overloadedUntilMs, untilMs);
    }

    boolean isOverloaded() {
        return world.nowMs() < overloadedUntilMs;
    }

    void freeze(long untilMs) {
        SimulatedProcess scheduler = requireNonNull(process).scheduler();
        frozen = true;
        scheduler.freeze();
        world.queue().at(untilMs, () -> {
            frozen = false;
            scheduler.thaw();
        });
    }
}
