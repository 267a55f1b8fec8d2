package io.pingwheel.store.support;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.RedisUrl;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.function.Function;

/** Blocking use of a {@link RedisLink}, always on the same event loop. */
public final class TestLink implements AutoCloseable {
    private final Context context = EventLoop.run(vertx -> Future.succeededFuture(vertx.getOrCreateContext()));
    private final RedisLink link;

    public TestLink(String url, int replicas) {
        link = new RedisLink(EventLoop.VERTX, RedisUrl.parse(url).withReplicas(replicas));
    }

    public <T> Future<T> start(Function<RedisLink, Future<T>> work) {
        Promise<T> result = Promise.promise();
        context.runOnContext(
                ignored -> Future.succeededFuture(link).compose(work).onComplete(result));
        return result.future();
    }

    public <T> T run(Function<RedisLink, Future<T>> work) {
        return start(work).await();
    }

    @Override
    public void close() {
        run(redis -> {
            redis.close();
            return Future.succeededFuture();
        });
    }
}
