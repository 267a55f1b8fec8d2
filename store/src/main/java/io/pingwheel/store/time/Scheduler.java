package io.pingwheel.store.time;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.concurrent.TimeoutException;

/** One thread's clocks and timers. Every task runs on that thread, and never inside the call that plans it. */
public interface Scheduler {
    /** A task that has been planned. */
    interface Timer {
        /** Stands in until a task has been planned. */
        Timer NONE = () -> {};

        /** It does nothing once the task has run. */
        void cancel();
    }

    /** A clock that never jumps. Only differences between its readings have a meaning. */
    long monotonicMs();

    /** This host's wall clock, which may be wrong and may step. */
    long wallMs();

    /** Runs the task after the delay. With a delay of 0 or less, it runs after the work that is already queued. */
    Timer after(long delayMs, Runnable task);

    /** Runs the task once in each period, first when one has passed. */
    Timer every(long periodMs, Runnable task);

    /** Ends as the future does, or fails with a {@link TimeoutException} if that takes longer than the given time. */
    default <T> Future<T> within(long timeMsMax, Future<T> future) {
        Promise<T> bounded = Promise.promise();
        Timer timer = after(timeMsMax, () -> bounded.tryFail(new TimeoutException()));
        future.onComplete(result -> {
            timer.cancel();
            if (!bounded.future().isComplete()) {
                bounded.handle(result);
            }
        });
        return bounded.future();
    }
}
