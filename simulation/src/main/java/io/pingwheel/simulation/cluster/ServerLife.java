package io.pingwheel.simulation.cluster;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.evaluator.Evaluator;
import io.pingwheel.ingest.Admission;
import io.pingwheel.ingest.PingWriter;
import io.pingwheel.notifier.delivery.Notifier;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import io.pingwheel.simulation.network.Link;
import io.pingwheel.simulation.network.RemoteShards;
import io.pingwheel.simulation.network.RemoteStreams;
import io.pingwheel.simulation.time.SimulatedProcess;
import io.pingwheel.simulation.time.WallClock;
import io.pingwheel.simulation.world.World;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Nudger;
import io.pingwheel.store.stream.IdFloor;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.ClockReader;
import io.vertx.core.Future;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a server's process. It wires the real roles together as the verticles do, with links in place of connections. */
final class ServerLife {
    private static final SiteRoot SITE = SiteRoot.parse("https://pingwheel.example");

    private final World world;
    private final Cluster cluster;
    private final SimulatedServer simulated;
    private final SimulatedProcess scheduler;
    private final AgreedClock clock;
    private final IdFloor idFloor;
    private final Link postgres;
    private final Admission admission;
    private final Nudger nudger;
    private @Nullable PingWriter pingWriter;
    private @Nullable Evaluator evaluator;
    private @Nullable Notifier notifier;
    private Future<?> lastRequest = Future.succeededFuture();
    private boolean ready;

    ServerLife(World world, Cluster cluster, SimulatedServer simulated) {
        this.world = world;
        this.cluster = cluster;
        this.simulated = simulated;
        scheduler = new SimulatedProcess(
                world.queue(), cluster.hostClock(), world.between(-1_000_000_000L, 1_000_000_000L));
        clock = new AgreedClock(scheduler::monotonicMs, scheduler::wallMs);
        idFloor = new IdFloor(scheduler::monotonicMs);
        postgres = new Link(world.queue(), scheduler, simulated.postgresRoute(), world.random(), Link.Kind.POSTGRES);
        admission =
                new Admission(cluster.admissionOptions(), cluster.installation(), scheduler::monotonicMs, () -> ready);
        nudger = new Nudger(scheduler, new StreamWriter(scheduler, newStreamsLink(), clock, idFloor));
    }

    SimulatedProcess scheduler() {
        return scheduler;
    }

    boolean isReady() {
        return ready;
    }

    /** It fails if PostgreSQL is away. */
    Future<?> start() {
        Link redis = newRedisLink();
        ClockReader clockReader =
                new ClockReader(scheduler, clock, () -> redis.call(cluster::redisTimeMs), this::readPostgres);
        return readPostgres().compose(read -> clockReader.start()).onSuccess(agreed -> {
            ready = true;
            if (simulated.server().ingests()) {
                startIngest();
            }
            if (simulated.server().evaluates()) {
                startEvaluator();
            }
            if (simulated.server().notifies()) {
                startNotifier();
            }
        });
    }

    /** Ingest answers its requests first, and the notifier sends the evaluator's last alerts. */
    void stop() {
        ready = false;
        lastRequest
                .transform(answered -> pingWriter == null
                        ? Future.succeededFuture()
                        : pingWriter.stop().mapEmpty())
                .transform(stopped -> evaluator == null
                        ? Future.succeededFuture()
                        : evaluator.stop().mapEmpty())
                .transform(stopped -> notifier == null ? Future.succeededFuture() : notifier.stop())
                .onComplete(stopped -> kill());
    }

    void kill() {
        ready = false;
        scheduler.kill();
    }

    void ping(UUID check, Ping ping, Consumer<SentPing.Answer> answer) {
        scheduler.after(world.between(1, 5), () -> {
            if (simulated.isOverloaded()) {
                admission.refusals().byLimit(check, scheduler.monotonicMs());
                answer.accept(SentPing.Answer.REFUSED);
                return;
            }
            Future<?> written = requireNonNull(pingWriter).write(check, ping, scheduler.monotonicMs());
            lastRequest = written;
            written.onComplete(result ->
                    answer.accept(result.succeeded() ? SentPing.Answer.ACKNOWLEDGED : SentPing.Answer.REFUSED));
        });
    }

    /** What the web role does once it has stored a change. */
    void nudge(Changes.Waiting waiting, Runnable onConfirmed) {
        if (ready) {
            scheduler.after(1, () -> nudger.nudge(waiting).onSuccess(positions -> onConfirmed.run()));
        }
    }

    void notifyOfShards() {
        if (evaluator != null) {
            postgres.notifyCaller(evaluator::balance);
        }
    }

    void notifyOfAlerts() {
        if (notifier != null) {
            postgres.notifyCaller(notifier::wake);
        }
    }

    private void startIngest() {
        Link measuring = newRedisLink();
        StreamWriter writer = new StreamWriter(scheduler, newStreamsLink(), clock, idFloor);
        pingWriter =
                new PingWriter(scheduler, writer, shard -> measuring.call(() -> cluster.streamBytes(shard)), admission);
        pingWriter.startPulse();
    }

    private void startEvaluator() {
        Evaluator.Stores stores = new Evaluator.Stores(
                cluster.installation(),
                new RemoteShards(postgres, cluster.shardStore(world.newUuid()), Cluster::holdsRejectedPing),
                newStreamsLink(),
                newStreamsLink());
        evaluator = new Evaluator(
                scheduler, clock, idFloor, stores, admission::isHearing, (batch, entries) -> tellOf(batch));
        evaluator.start();
    }

    private void startNotifier() {
        notifier = new Notifier(
                postgres.remote(DeliveryStore.class, cluster.outbox()),
                channel -> cluster.courier(channel, scheduler),
                scheduler,
                world.random().split(),
                SITE,
                new CompositeMeterRegistry());
        notifier.start();
    }

    private void tellOf(Batch batch) {
        for (Batch.Blinded blinded : batch.blindWindows()) {
            world.tell(() -> simulated.server().name() + " stores a blind window of shard " + blinded.shard() + " from "
                    + Span.seconds(blinded.window().startMs() - WallClock.START_MS) + " to "
                    + Span.seconds(blinded.window().endMs() - WallClock.START_MS) + " by its clock");
        }
        for (Batch.Alerted alerted : batch.alerts()) {
            world.tell(() -> simulated.server().name() + " stores "
                    + alerted.alert().event().wireName() + " for check-" + (alerted.checkId() - 1) + ", dated "
                    + Span.seconds(alerted.alert().atMs() - WallClock.START_MS));
        }
    }

    private Future<Long> readPostgres() {
        return postgres.call(cluster::readPostgres).map(reading -> {
            idFloor.raiseAbove(reading.highestPositionMs());
            return reading.timeMs();
        });
    }

    private Link newRedisLink() {
        return new Link(world.queue(), scheduler, simulated.redisRoute(), world.random(), Link.Kind.REDIS);
    }

    private StreamStore newStreamsLink() {
        return new RemoteStreams(newRedisLink(), cluster.streams());
    }
}
