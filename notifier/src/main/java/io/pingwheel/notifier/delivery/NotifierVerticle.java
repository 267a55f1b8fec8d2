package io.pingwheel.notifier.delivery;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.store.Backend;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.outbound.GuardedHttp;
import io.pingwheel.store.outbound.GuardedResolver;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Listener;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.core.json.JsonObject;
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
    private static final Logger LOG = LoggerFactory.getLogger(NotifierVerticle.class);
    private static final int CONNECTIONS = 4;
    private static final int LANES_MAX = 1000;
    private static final long POLL_EVERY_MS = 1000;
    private static final Duration SEND_TIME_MAX = Duration.ofSeconds(15);
    private static final Duration STOP_TIME_MAX = Duration.ofSeconds(5);

    private final Backend backend;
    private final SecretBox secrets;
    private final AddressGuard guard;
    private final NotifierMetrics metrics;
    private final Trouble trouble = new Trouble(LOG, "read the outbox");
    private final Map<Long, Running> running = new HashMap<>();
    private Database database;
    private Lanes lanes;
    private Outbox outbox;
    private GuardedHttp http;
    private Listener listener;
    private boolean claiming;
    private boolean claimWanted;
    private boolean stopping;

    private record Running(Lane lane, Future<Void> released) {}

    public NotifierVerticle(Backend backend, SecretBox secrets, AddressGuard guard, MeterRegistry registry) {
        this.backend = backend;
        this.secrets = secrets;
        this.guard = guard;
        metrics = new NotifierMetrics(registry);
    }

    @Override
    public Future<?> start() {
        database = backend.database(vertx, CONNECTIONS);
        lanes = new Lanes(database, UUID.randomUUID());
        outbox = new Outbox(database);
        http = new GuardedHttp(vertx, GuardedResolver.system(vertx, guard), SEND_TIME_MAX);
        listener = new Listener(vertx, backend.databaseUrl(), Listener.Topic.OUTBOX, this::claim, payload -> claim());
        listener.start();
        Rehearsal.run(vertx);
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
                    http.close();
                    database.close();
                });
    }

    private void claim() {
        claimWanted = claiming;
        if (claiming || stopping || running.size() >= LANES_MAX) {
            return;
        }
        claiming = true;
        long askedNanos = System.nanoTime();
        lanes.claim(LANES_MAX - running.size(), running.keySet()).onComplete(claims -> {
            claiming = false;
            trouble.note(claims);
            if (claims.succeeded() && !stopping) {
                claims.result().forEach(claim -> open(claim, askedNanos));
            }
            if (claimWanted) {
                claim();
            }
        });
    }

    private void open(Lanes.Claim claim, long askedNanos) {
        long channelId = claim.channel().id();
        Lane lane = new Lane(claim.channel(), sender(claim), outbox, metrics);
        lane.leased(askedNanos);
        Promise<Void> released = Promise.promise();
        running.put(channelId, new Running(lane, released.future()));
        lane.run().eventually(() -> lanes.release(channelId)).onComplete(result -> {
            running.remove(channelId);
            released.complete();
            if (result.succeeded()) {
                claim(); // An alert may have come while the lane was closing.
            } else {
                trouble.failed(result.cause());
            }
        });
    }

    /** A channel that this process cannot use keeps its alerts, for another process or a later start may. */
    private Sender sender(Lanes.Claim claim) {
        Channel channel = claim.channel();
        try {
            JsonObject config = new JsonObject(secrets.open(channel.uuid(), claim.sealedConfig()));
            return ChannelKinds.named(channel.kind())
                    .orElseThrow(() -> new IllegalStateException("this release has no " + channel.kind() + " channels"))
                    .sender(config, http);
        } catch (RuntimeException e) {
            return notice -> Future.failedFuture(e);
        }
    }

    private void renew() {
        if (running.isEmpty()) {
            return;
        }
        long askedNanos = System.nanoTime();
        Map<Long, Running> asked = Map.copyOf(running);
        lanes.renew(asked.keySet())
                .onSuccess(kept ->
                        kept.forEach(id -> requireNonNull(asked.get(id)).lane().leased(askedNanos)));
    }
}
