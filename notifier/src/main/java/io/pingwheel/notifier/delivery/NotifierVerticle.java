package io.pingwheel.notifier.delivery;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.notifier.mail.Mailer;
import io.pingwheel.store.Backend;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.FailingSpells;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.OwnerMails;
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
    private final Trouble tellingTrouble = new Trouble(LOG, "look for failing channels");
    private final Trouble mailingTrouble = new Trouble(LOG, "read the mail for owners");
    private final Cache<UUID, Trouble> channelTroubles =
            Caffeine.newBuilder().maximumSize(LANES_MAX).executor(Runnable::run).build();
    private final Map<Long, Running> running = new HashMap<>();
    private Database database;
    private OwnerMailer ownerMailer;
    private Lane.Shared shared;
    private Lanes lanes;
    private Couriers couriers;
    private Listener listener;
    private Future<?> telling = Future.succeededFuture();
    private Future<?> mailing = Future.succeededFuture();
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
        database = backend.pipelineDatabase(vertx, CONNECTIONS);
        lanes = new Lanes(database, UUID.randomUUID());
        couriers = new Couriers(vertx, database, options);
        Recorder recorder = new Recorder(database, metrics, this::troubleOf);
        shared = new Lane.Shared(vertx, database, options.site(), couriers, recorder, running::size);
        ownerMailer = new OwnerMailer(
                new OwnerMails(database), options.mail().map(relay -> Mailer.trusted(vertx, relay)), options.site());
        listener = new Listener(vertx, backend.databaseUrl(), Listener.Topic.OUTBOX, this::claim, payload -> claim());
        listener.start();
        Rehearsal.run(vertx, options.site());
        // The poll finds retries that have fallen due, and lanes whose notifier has died.
        vertx.setPeriodic(POLL_EVERY_MS, timer -> {
            renew();
            claim();
            tellOfChannels();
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
                    database.close();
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
        long channelId = claim.held().channel().id();
        Lane lane = new Lane(claim, askedMs, shared);
        Promise<Void> released = Promise.promise();
        running.put(channelId, new Running(lane, released.future()));
        lane.run().eventually(() -> lanes.release(lane.held(), lane.pace())).onComplete(result -> {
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
                .onSuccess(kept -> kept.forEach(held ->
                        requireNonNull(asked.get(held.channel().id())).lane().renewed(held, askedMs)));
    }

    /** It is no part of a lane, which may be resting for as long as its provider has asked. */
    private void tellOfChannels() {
        if (stopping) {
            return;
        }
        if (telling.isComplete()) {
            telling = database.transaction(sql -> FailingSpells.tell(sql, System.currentTimeMillis()))
                    .onSuccess(spells -> spells.forEach(spell -> LOG.error(
                            "The {} channel {} has delivered nothing for an hour: {}",
                            spell.channel().kind(),
                            spell.channel().uuid(),
                            spell.cause().reason())))
                    .onComplete(tellingTrouble::note);
        }
        if (mailing.isComplete()) {
            mailing = ownerMailer.sendDue().onComplete(mailingTrouble::note);
        }
    }

    private Trouble troubleOf(Channel channel) {
        return channelTroubles.get(
                channel.uuid(), uuid -> new Trouble(LOG, "deliver to the " + channel.kind() + " channel " + uuid));
    }
}
