package io.pingwheel.notifier.delivery;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.store.Backend;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Listener;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The notifier role. It claims the channels that have alerts due and runs a {@link Lane} for each, side by side, so
 * that a slow channel delays no other.
 */
public final class NotifierVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Notifier");
    private static final int CONNECTIONS = 4;
    private static final int LANES_MAX = 1000;
    private static final long POLL_EVERY_MS = 1000;
    /** A lane's wait began when PostgreSQL stored it, a little later than here. */
    private static final long CLOCK_SLACK_MS = 20;

    private static final Duration STOP_TIME_MAX = Duration.ofSeconds(5);

    private final Backend backend;
    private final NotifierOptions options;
    private final NotifierMetrics metrics;
    private final Trouble trouble = new Trouble(LOG, "read the outbox");
    private final Cache<UUID, Trouble> channelTroubles =
            Caffeine.newBuilder().maximumSize(LANES_MAX).executor(Runnable::run).build();
    private final Map<Long, Running> running = new HashMap<>();
    private Lane.Shared shared;
    private Lanes lanes;
    private Couriers couriers;
    private Listener listener;
    private boolean claiming;
    private boolean claimWanted;
    private boolean stopping;

    private record Running(Lane lane, Future<Void> released) {}

    public NotifierVerticle(Backend backend, NotifierOptions options, MeterRegistry registry) {
        this.backend = backend;
        this.options = options;
        metrics = new NotifierMetrics(registry);
    }

    @Override
    public Future<?> start() {
        Database database = backend.pipelineDatabase(vertx, CONNECTIONS);
        shared = new Lane.Shared(database, options.site(), metrics, this::troubleOf);
        lanes = new Lanes(database, UUID.randomUUID());
        couriers = new Couriers(vertx, database, options);
        listener = new Listener(vertx, backend.databaseUrl(), Listener.Topic.OUTBOX, this::claim, payload -> claim());
        listener.start();
        Rehearsal.run(vertx, options.site());
        // The poll finds retries that have fallen due, and lanes whose notifier has died.
        vertx.setPeriodic(POLL_EVERY_MS, timer -> {
            renew();
            claim();
        });
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopping = true;
        listener.close();
        List<Running> all = List.copyOf(running.values());
        all.forEach(each -> each.lane().stop());
        return Future.join(all.stream().map(Running::released).toList())
                .timeout(STOP_TIME_MAX)
                .otherwiseEmpty()
                .onComplete(ended -> {
                    couriers.close();
                    shared.database().close();
                });
    }

    private void claim() {
        claimWanted = claiming;
        if (claiming || stopping || running.size() >= LANES_MAX) {
            return;
        }
        claiming = true;
        long askedMs = Lane.nowMs();
        lanes.claim(LANES_MAX - running.size(), running.keySet()).onComplete(claims -> {
            trouble.note(claims);
            if (claims.succeeded() && !stopping) {
                claims.result().forEach(claim -> open(claim, askedMs));
            }
            claiming = false;
            if (claimWanted) {
                claim();
            }
        });
    }

    private void open(Lanes.Claim claim, long askedMs) {
        long channelId = claim.channel().id();
        Lane lane = new Lane(claim, couriers.open(claim.channel()), shared);
        lane.leased(askedMs);
        Promise<Void> released = Promise.promise();
        running.put(channelId, new Running(lane, released.future()));
        lane.run().eventually(() -> lanes.release(channelId, lane.pace())).onComplete(result -> {
            running.remove(channelId);
            released.complete();
            if (result.failed()) {
                trouble.failed(result.cause());
            } else if (lane.pace().waitMs() > 0) {
                vertx.setTimer(lane.pace().waitMs() + CLOCK_SLACK_MS, timer -> claim());
            } else {
                claim(); // An alert may have come while the lane was closing.
            }
        });
    }

    private void renew() {
        if (running.isEmpty()) {
            return;
        }
        long askedMs = Lane.nowMs();
        Map<Long, Running> asked = Map.copyOf(running);
        lanes.renew(asked.keySet())
                .onSuccess(kept ->
                        kept.forEach(id -> requireNonNull(asked.get(id)).lane().leased(askedMs)));
    }

    private Trouble troubleOf(Channel channel) {
        return channelTroubles.get(
                channel.uuid(), uuid -> new Trouble(LOG, "deliver to the " + channel.kind() + " channel " + uuid));
    }
}
