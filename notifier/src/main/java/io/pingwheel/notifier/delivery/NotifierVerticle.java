package io.pingwheel.notifier.delivery;

import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.channel.OwnerMails;
import io.pingwheel.store.channel.PostgresDeliveryStore;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.time.EventLoopScheduler;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.slf4j.LoggerFactory;

/** The notifier role. It runs a {@link Notifier} and the {@link OwnerMailer} on an event loop, against PostgreSQL. */
public final class NotifierVerticle extends VerticleBase {
    private static final int CONNECTIONS = 4;
    private static final long MAIL_EVERY_MS = 1000;

    private final Backend backend;
    private final NotifierOptions options;
    private final MeterRegistry registry;
    private final RandomGenerator random = new SplittableRandom(new SecureRandom().nextLong());
    private final FailureLog mailFailures =
            new FailureLog(LoggerFactory.getLogger("io.pingwheel.Notifier"), "read the mail for owners");
    private Database database;
    private Couriers couriers;
    private volatile Notifier notifier;
    private Listener listener;
    private Scheduler.Timer mailTimer = Scheduler.Timer.NONE;
    private Future<?> mailing = Future.succeededFuture();

    public NotifierVerticle(Backend backend, NotifierOptions options, MeterRegistry registry) {
        this.backend = backend;
        this.options = options;
        this.registry = registry;
    }

    @Override
    public Future<?> start() {
        Scheduler scheduler = new EventLoopScheduler(context);
        database = backend.pipelineDatabase(vertx, CONNECTIONS);
        couriers = new Couriers(vertx, database, options);
        notifier = new Notifier(
                new PostgresDeliveryStore(database), couriers::open, scheduler, random, options.site(), registry);
        notifier.start();
        listener = new Listener(
                vertx, backend.databaseUrl(), Listener.Topic.OUTBOX, notifier::wake, payload -> notifier.wake());
        listener.start();
        WarmUp.run(vertx, options.site());
        OwnerMailer ownerMailer = new OwnerMailer(
                new OwnerMails(database),
                options.mail().map(relay -> Mailer.trusted(vertx, relay)),
                options.site(),
                random);
        mailTimer = scheduler.every(MAIL_EVERY_MS, () -> {
            if (mailing.isComplete()) {
                mailing = ownerMailer.sendDue().onComplete(mailFailures::note);
            }
        });
        return Future.succeededFuture();
    }

    /** As {@link Notifier#stuckForMs}, and 0 before the start. */
    public long stuckForMs() {
        return notifier == null ? 0 : notifier.stuckForMs();
    }

    @Override
    public Future<?> stop() {
        mailTimer.cancel();
        listener.close();
        return notifier.stop().onComplete(ended -> {
            couriers.close();
            database.close();
        });
    }
}
