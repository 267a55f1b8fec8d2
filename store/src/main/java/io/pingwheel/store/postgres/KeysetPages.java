package io.pingwheel.store.postgres;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** Walks a table of any size in bounded memory, by its id. */
public final class KeysetPages {
    private KeysetPages() {}

    /**
     * Fetches and consumes one page after another, until one is empty.
     *
     * @param fetch gives the page that follows an id, in order of id; the first call gets 0
     */
    public static <T> Future<Void> forEach(
            LongFunction<Future<List<T>>> fetch, ToLongFunction<T> id, Function<List<T>, Future<Void>> consume) {
        Promise<Void> done = Promise.promise();
        next(0, fetch, id, consume, done);
        return done.future();
    }

    // Composing the futures instead would build a chain as long as the table, and unwind it on one stack.
    private static <T> void next(
            long afterId,
            LongFunction<Future<List<T>>> fetch,
            ToLongFunction<T> id,
            Function<List<T>, Future<Void>> consume,
            Promise<Void> done) {
        fetch.apply(afterId)
                .compose(page -> page.isEmpty()
                        ? Future.succeededFuture(OptionalLong.empty())
                        : consume.apply(page).map(OptionalLong.of(id.applyAsLong(page.get(page.size() - 1)))))
                .onSuccess(
                        last -> last.ifPresentOrElse(lastId -> next(lastId, fetch, id, consume, done), done::complete))
                .onFailure(done::fail);
    }
}
