package io.pingwheel.evaluator;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Timing;
import io.vertx.core.Vertx;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs blind windows. An outage shows in every shard and grows as it is read, so its windows are merged into one line. */
final class BlindWindowLog {
    private static final Logger LOG = LoggerFactory.getLogger(BlindWindowLog.class);
    private static final long QUIET_MS = 2000;

    private final Vertx vertx;
    private final Counter count;
    private @Nullable BlindWindow open;
    private long timer = -1;

    BlindWindowLog(Vertx vertx, MeterRegistry registry) {
        this.vertx = vertx;
        count = Counter.builder("pingwheel.blind.windows")
                .description("Times in which pings may have gone unheard")
                .register(registry);
    }

    void add(BlindWindow window) {
        BlindWindow before = open;
        if (before == null) {
            count.increment();
        }
        BlindWindow whole = before == null
                ? window
                : new BlindWindow(
                        Math.min(before.startMs(), window.startMs()), Math.max(before.endMs(), window.endMs()));
        open = whole;
        vertx.cancelTimer(timer);
        timer = vertx.setTimer(QUIET_MS, fired -> {
            open = null;
            LOG.warn(
                    "Pings may have gone unheard for {} from {}. Checks that were due then get more time.",
                    Words.duration(Math.max(1, whole.endMs() - whole.startMs())),
                    Words.time(whole.startMs(), Timing.DEFAULT.zone()));
        });
    }
}
