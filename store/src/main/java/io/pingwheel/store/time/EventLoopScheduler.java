package io.pingwheel.store.time;

import io.vertx.core.Context;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** The real clocks, and the timers of an event loop. It is to be called on that event loop. */
public record EventLoopScheduler(Context context) implements Scheduler {
    @Override
    public long monotonicMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    @Override
    public long wallMs() {
        return System.currentTimeMillis();
    }

    @Override
    public Timer after(long delayMs, Runnable task) {
        if (delayMs > 0) {
            return cancelling(context.owner().setTimer(delayMs, fired -> task.run()));
        }
        AtomicBoolean cancelled = new AtomicBoolean();
        context.runOnContext(next -> {
            if (!cancelled.get()) {
                task.run();
            }
        });
        return () -> cancelled.set(true);
    }

    @Override
    public Timer every(long periodMs, Runnable task) {
        return cancelling(context.owner().setPeriodic(periodMs, fired -> task.run()));
    }

    private Timer cancelling(long timerId) {
        return () -> context.owner().cancelTimer(timerId);
    }
}
