package io.pingwheel.app.health;

import io.pingwheel.app.settings.Settings;
import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.ingest.RefusalPeriods;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.health.SelfCheckAlerts;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.time.EventLoopScheduler;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Requests Pingwheel's own public address, as a job would. From the last success until the next, ingest reports a blind
 * window ahead of each sign of life. If the failures last, the operators are told.
 */
public final class SelfCheck extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(SelfCheck.class);

    /** This and the next constant make a failure known within the gap that is left to clients' retries. */
    private static final long PAUSE_MS = 1000;

    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(2);

    /** A load balancer takes a while to find a process that has just become ready, which is no news for anybody. */
    private static final long FAILING_MS_BEFORE_ALERT = 10_000;

    /** A spell of failures ends after this long without one, so an address that comes and goes alerts only once. */
    private static final long QUIET_MS = 7000;

    /** While it succeeds, PostgreSQL is asked this often for a failure to end, which another process may have stored. */
    private static final long SUCCESS_STORED_EVERY_MS = 3000;

    private final Backend backend;
    private final HttpUrl url;
    private final Settings settings;
    private final RefusalPeriods refusals;
    private final BooleanSupplier ready;
    private final SelfCheckProof proof;
    private final FailureLog reaching;
    private final FailureLog telling = new FailureLog(LOG, "store the result of the self-check");
    private Scheduler scheduler;
    private Database database;
    private GuardedHttp http;
    private Future<?> storing = Future.succeededFuture();
    private long lastSuccessMs;
    private long lastFailureMs;
    private long nextSuccessStoredMs;
    private long spellBeganMs = Millis.NONE;
    private boolean stopped;

    /** {@code ready} is whether a load balancer may send requests to this process. */
    public SelfCheck(Backend backend, HttpUrl url, Settings settings, RefusalPeriods refusals, BooleanSupplier ready) {
        this.backend = backend;
        this.url = url;
        this.settings = settings;
        this.refusals = refusals;
        this.ready = ready;
        proof = new SelfCheckProof(backend.installation().id());
        reaching = new FailureLog(LOG, "pass the self-check at " + url);
    }

    /** It waits for the first result, so that the process's first sign of life does not vouch for an address that is dead. */
    @Override
    public Future<?> start() {
        scheduler = new EventLoopScheduler(context);
        database = backend.database(vertx, 1);
        http = new GuardedHttp(
                vertx, GuardedResolver.system(vertx, AddressGuard.ANY), settings.proxy(), ANSWER_TIME_MAX);
        lastSuccessMs = scheduler.monotonicMs();
        nextSuccessStoredMs = lastSuccessMs;
        return check();
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        database.close();
        return http.close();
    }

    private Future<?> check() {
        long sentMs = scheduler.monotonicMs();
        String challenge = UUID.randomUUID().toString();
        HttpUrl target = SelfCheckProof.withChallenge(url, settings.network().site(), challenge);
        // A connection that stayed open would outlive a dead DNS record or certificate.
        return http.send(HttpCall.get(target).header("Connection", "close"))
                .compose(reply -> verify(reply, challenge))
                .andThen(result -> conclude(result, sentMs))
                .otherwiseEmpty();
    }

    private Future<Void> verify(HttpReply reply, String challenge) {
        if (!reply.isSuccess()) {
            return Future.failedFuture("it answered with status " + reply.status()
                    + (reply.status() / 100 == 3 ? ", and redirects are not followed" : ""));
        }
        return reply.body().toString().equals(proof.answerTo(challenge))
                ? Future.succeededFuture()
                : Future.failedFuture("something other than this Pingwheel answered");
    }

    private void conclude(AsyncResult<Void> result, long sentMs) {
        if (stopped) {
            return;
        }
        scheduler.after(PAUSE_MS, this::check);
        long nowMs = scheduler.monotonicMs();
        if (result.succeeded()) {
            lastSuccessMs = sentMs;
            refusals.setUnreachableSince(Millis.NONE);
            reaching.succeeded();
            succeeded(nowMs);
            return;
        }
        refusals.setUnreachableSince(lastSuccessMs);
        if (ready.getAsBoolean()) {
            reaching.failed(result.cause());
            failed(FailureLog.describe(result.cause()), sentMs, nowMs);
        }
    }

    private void succeeded(long nowMs) {
        if (spellBeganMs != Millis.NONE && nowMs - lastFailureMs < QUIET_MS) {
            return;
        }
        spellBeganMs = Millis.NONE;
        if (nowMs >= nextSuccessStoredMs && storing.isComplete()) {
            nextSuccessStoredMs = nowMs + SUCCESS_STORED_EVERY_MS;
            storing = SelfCheckAlerts.succeeding(database, QUIET_MS, scheduler.wallMs())
                    .andThen(telling::note);
        }
    }

    private void failed(String reason, long sentMs, long nowMs) {
        lastFailureMs = nowMs;
        spellBeganMs = Math.min(spellBeganMs, sentMs);
        long failingMs = nowMs - spellBeganMs;
        if (failingMs >= FAILING_MS_BEFORE_ALERT && storing.isComplete()) {
            long wallMs = scheduler.wallMs();
            storing = SelfCheckAlerts.failing(database, new Cause.Unreachable(wallMs - failingMs, reason), wallMs)
                    .andThen(telling::note);
        }
    }
}
