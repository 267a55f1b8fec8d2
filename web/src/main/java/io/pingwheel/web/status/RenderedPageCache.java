package io.pingwheel.web.status;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.core.AsyncResult;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.shareddata.Shareable;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Caches rendered pages, to keep a crowd away from PostgreSQL. All event loops of a process share one cache, so that a slug has
 * one load at a time and an edit on any loop is seen on all. Every outcome is kept for a few seconds: a page, no page, or a
 * failure.
 */
public final class RenderedPageCache implements Shareable {
    static final Duration FRESH_FOR = Duration.ofSeconds(5);

    /** How long visitors wait for a load before they get the old copy. */
    private static final Duration WAIT_MAX = Duration.ofSeconds(2);

    private static final Duration WAIT_WITHOUT_COPY_MAX = Duration.ofSeconds(10);
    private static final long BYTES_MAX = 64L * 1024 * 1024;
    private static final int SLOT_BYTES = 1024;

    private final Cache<String, Slot> slots = Caffeine.newBuilder()
            .maximumWeight(BYTES_MAX)
            .weigher((String slug, Slot slot) -> slot.bytes())
            .build();

    static RenderedPageCache of(Vertx vertx) {
        return vertx.sharedData()
                .<String, RenderedPageCache>getLocalMap(RenderedPageCache.class.getName())
                .computeIfAbsent("", key -> new RenderedPageCache());
    }

    /** The result is empty if there is no such page. It fails only if the load fails and there is no earlier copy. */
    Future<Optional<RenderedPage>> get(Context context, String slug, Supplier<Future<Optional<RenderedPage>>> load) {
        return Future.fromCompletionStage(slots.get(slug, Slot::new).answer(context, load), context);
    }

    /** Drops a page that has changed. A load that began before this serves only the visitors who had already asked. */
    void forget(String slug) {
        slots.invalidate(slug);
    }

    private final class Slot {
        private final String slug;
        private CompletableFuture<Optional<RenderedPage>> answer = new CompletableFuture<>();
        private volatile @Nullable RenderedPage lastGood;
        private boolean loading;
        private long freshUntilNanos = System.nanoTime();

        Slot(String slug) {
            this.slug = slug;
        }

        CompletableFuture<Optional<RenderedPage>> answer(
                Context context, Supplier<Future<Optional<RenderedPage>>> load) {
            CompletableFuture<Optional<RenderedPage>> next;
            synchronized (this) {
                if (loading || System.nanoTime() - freshUntilNanos < 0) {
                    return answer;
                }
                next = new CompletableFuture<>();
                answer = next;
                loading = true;
            }
            RenderedPage old = lastGood;
            Future<Optional<RenderedPage>> loaded =
                    Future.succeededFuture().compose(start -> load.get()).andThen(this::finish);
            loaded.timeout(old == null ? WAIT_WITHOUT_COPY_MAX : WAIT_MAX)
                    .recover(failure -> old == null
                            ? Future.failedFuture(failure)
                            : context.executeBlocking(() -> Optional.of(old.asStale()), false))
                    .onSuccess(next::complete)
                    .onFailure(next::completeExceptionally);
            return next;
        }

        private void finish(AsyncResult<Optional<RenderedPage>> result) {
            synchronized (this) {
                loading = false;
                freshUntilNanos = System.nanoTime() + FRESH_FOR.toNanos();
                if (result.succeeded()) {
                    lastGood = result.result().orElse(null);
                    answer = CompletableFuture.completedFuture(result.result());
                }
            }
            // Replacing the slot with itself makes the cache weigh it again, unless it has been forgotten.
            slots.asMap().replace(slug, this, this);
        }

        int bytes() {
            RenderedPage copy = lastGood;
            return SLOT_BYTES + (copy == null ? 0 : copy.bytes());
        }
    }
}
