package io.pingwheel.embedded.support;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.util.function.Function;

/** A Vert.x for tests' own clients and stand-ins. */
public final class EventLoop {
    public static final Vertx VERTX =
            Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2).setUseDaemonThread(true));

    private EventLoop() {}

    public static <T> T run(Function<Vertx, Future<T>> work) {
        Promise<T> result = Promise.promise();
        VERTX.runOnContext(
                ignored -> Future.succeededFuture(VERTX).compose(work).onComplete(result));
        return result.future().await();
    }
}
