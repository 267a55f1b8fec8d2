package io.pingwheel.notifier.delivery;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Runs tasks side by side, a bounded number at a time, for as long as a condition holds. */
final class Fan<T> {
    private final Iterator<T> waiting;
    private final int widthMax;
    private final BooleanSupplier mayStart;
    private final Function<T, Future<?>> task;
    private final Promise<Void> done = Promise.promise();
    private int running;
    private boolean filling;

    private Fan(List<T> items, int widthMax, BooleanSupplier mayStart, Function<T, Future<?>> task) {
        this.widthMax = widthMax;
        this.mayStart = mayStart;
        this.task = task;
        waiting = items.iterator();
    }

    /** Completes when no task runs and none may start. */
    static <T> Future<Void> out(List<T> items, int widthMax, BooleanSupplier mayStart, Function<T, Future<?>> task) {
        Fan<T> fan = new Fan<>(items, widthMax, mayStart, task);
        fan.fill();
        return fan.done.future();
    }

    private void fill() {
        if (filling) {
            return; // A task ended at once; the loop below goes on, and the stack stays flat.
        }
        filling = true;
        while (running < widthMax && waiting.hasNext() && mayStart.getAsBoolean()) {
            running++;
            Future.succeededFuture(waiting.next())
                    .compose(item -> task.apply(item).mapEmpty())
                    .onComplete(ended -> {
                        running--;
                        fill();
                    });
        }
        filling = false;
        if (running == 0) {
            done.tryComplete();
        }
    }
}
