package io.pingwheel.app.process;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.function.Supplier;

/** Lets the main thread use code that belongs on an event loop. */
public final class Blocking {
    private Blocking() {}

    /** Runs the work on an event loop and waits for its result. */
    public static <T> T run(Vertx vertx, Supplier<Future<T>> work) {
        Promise<T> result = Promise.promise();
        vertx.runOnContext(
                ignored -> Future.succeededFuture().compose(start -> work.get()).onComplete(result));
        return result.future().await();
    }
}
