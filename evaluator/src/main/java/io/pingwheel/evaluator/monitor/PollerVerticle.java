package io.pingwheel.evaluator.monitor;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.Optional;

/** Polls on its own event loop, so that large batches do not inflate response times and handshakes do not delay deadlines. */
public final class PollerVerticle extends VerticleBase {
    private static final long BEAT_MS = 100;
    private static final Duration STALL_MIN = Duration.ofMillis(700);

    private final AddressGuard guard;
    private final Optional<HttpUrl> proxy;
    private GuardedHttp http;
    private int underWay;
    private long beatTimer;
    private long beatNanos;
    private long stalls;

    public PollerVerticle(AddressGuard guard, Optional<HttpUrl> proxy) {
        this.guard = guard;
        this.proxy = proxy;
    }

    @Override
    public Future<?> start() {
        http = new GuardedHttp(
                vertx, GuardedResolver.system(vertx, guard), proxy, Duration.ofSeconds(Monitor.TIMEOUT_SECONDS_MAX));
        return Future.succeededFuture();
    }

    /**
     * Any thread may call this. It fails if the poll failed while this process was stalled, since the URL may not be at fault.
     */
    public Future<Ping> poll(long projectId, Monitor monitor) {
        Promise<Ping> result = Promise.promise();
        context.runOnContext(here -> {
            if (underWay++ == 0) {
                beatNanos = System.nanoTime();
                beatTimer = vertx.setPeriodic(BEAT_MS, fired -> beat());
            }
            long stallsBefore = beat();
            Future.succeededFuture(monitor)
                    .compose(same -> new MonitorPoll(http.forProject(projectId), monitor).run())
                    .andThen(done -> {
                        if (--underWay == 0) {
                            vertx.cancelTimer(beatTimer);
                        }
                    })
                    .compose(ping -> beat() == stallsBefore ? Future.succeededFuture(ping) : afterStall(ping))
                    .onComplete(result);
        });
        return result.future();
    }

    /** After a stall a success still counts, but its response time is dropped. */
    private static Future<Ping> afterStall(Ping ping) {
        return ping.signal() == Signal.SUCCESS
                ? Future.succeededFuture(
                        new Ping(ping.signal(), ping.exitStatus(), null, Millis.NONE, ping.origin(), ping.body()))
                : Future.failedFuture("this process stood still");
    }

    /** Notes that the event loop is running, and returns how often it has stalled so far. */
    private long beat() {
        long nowNanos = System.nanoTime();
        stalls += nowNanos - beatNanos > STALL_MIN.toNanos() ? 1 : 0;
        beatNanos = nowNanos;
        return stalls;
    }
}
