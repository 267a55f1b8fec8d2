package io.pingwheel.control.check;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Check;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.CheckSearch;
import io.pingwheel.store.postgres.KeysetPages;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Lists a project's checks, showing every ping that was acknowledged before. It belongs to one event loop. */
public final class CheckLister {
    public static final int PAGE_CHECKS = 50;

    private static final int STREAMED_CHECKS_PER_QUERY = 500;

    /** After counting a large project, the lister waits this many times as long before it counts again. */
    private static final int REST_FACTOR = 10;

    private static final int LARGE_PROJECTS_MAX = 100;

    private final CheckSearch search;
    private final CheckReader reader;
    private final Freshness freshness;
    private final InstantSource clock;
    private final Cache<Long, CachedOverview> overviews = Caffeine.newBuilder()
            .maximumSize(LARGE_PROJECTS_MAX)
            .expireAfterAccess(Duration.ofMinutes(2))
            .executor(Runnable::run)
            .build();

    /**
     * One page of the dashboard's list.
     *
     * @param found how many checks match; in a large project, how many of them can be paged through
     * @param overview absent while a large project is counted for the first time
     */
    public record Listed(List<Check> checks, long found, boolean large, Optional<CheckSearch.Overview> overview) {}

    /** Part of a list, and the id after which the next part begins, if there is one. */
    public record Page(List<Check> checks, Optional<Long> nextAfterId) {}

    /** The last overview of a large project, which takes too long to make for each request. */
    private static final class CachedOverview {
        private Optional<CheckSearch.Overview> overview = Optional.empty();
        private long renewAtMs;
    }

    public CheckLister(ControlContext context) {
        clock = context.clock();
        freshness = context.freshness();
        search = new CheckSearch(context.database());
        reader = new CheckReader(context.database());
    }

    /** Passes on all matching checks a page at a time, fetching the next only when the consumer is ready. */
    public Future<Void> forEach(
            long projectId, CheckReader.Filter filter, Function<List<Check>, Future<Void>> consumer) {
        return freshness
                .awaitAll()
                .compose(fresh -> KeysetPages.forEach(
                        afterId -> reader.scan(projectId, filter, afterId, STREAMED_CHECKS_PER_QUERY),
                        CheckReader.Stop::id,
                        stops -> reader.byIds(matches(stops)).compose(consumer)));
    }

    /** The first {@code limit} matching checks after an id. */
    public Future<Page> page(long projectId, CheckReader.Filter filter, long afterId, int limit) {
        // One match more than the limit tells whether a page follows.
        List<Long> ids = new ArrayList<>();
        return freshness
                .awaitAll()
                .compose(fresh -> KeysetPages.<CheckReader.Stop>forEach(
                        lastId -> ids.size() > limit
                                ? Future.succeededFuture(List.of())
                                : reader.scan(projectId, filter, Math.max(afterId, lastId), limit + 1 - ids.size()),
                        CheckReader.Stop::id,
                        stops -> {
                            ids.addAll(matches(stops));
                            return Future.succeededFuture();
                        }))
                .compose(scanned -> reader.byIds(ids.subList(0, Math.min(limit, ids.size()))))
                .map(checks ->
                        new Page(checks, ids.size() > limit ? Optional.of(ids.get(limit - 1)) : Optional.empty()));
    }

    /** The troubled checks come first. Pages count from 1. */
    public Future<Listed> list(long projectId, CheckSearch.Query query, int page) {
        long skip = (page - 1L) * PAGE_CHECKS;
        return freshness.awaitAll().compose(fresh -> search.isLarge(projectId)).compose(large -> {
            long nowMs = clock.millis();
            if (!large) {
                return search.overview(projectId, nowMs)
                        .compose(overview -> search.inSmallProject(projectId, query, skip, PAGE_CHECKS, nowMs)
                                .compose(found -> load(found, false, Optional.of(overview))));
            }
            CachedOverview cached = overviews.get(projectId, id -> new CachedOverview());
            List<Long> lateIds =
                    cached.overview.map(CheckSearch.Overview::lateIds).orElse(List.of());
            return search.inLargeProject(projectId, query, skip, PAGE_CHECKS, nowMs, lateIds)
                    .compose(found -> load(found, true, cached.overview))
                    .onSuccess(listed -> renewInBackground(projectId, cached));
        });
    }

    private void renewInBackground(long projectId, CachedOverview cached) {
        long beganMs = clock.millis();
        if (beganMs >= cached.renewAtMs) {
            cached.renewAtMs = Millis.NONE;
            search.overview(projectId, beganMs)
                    .onSuccess(overview -> cached.overview = Optional.of(overview))
                    .onComplete(ended -> {
                        long nowMs = clock.millis();
                        cached.renewAtMs = nowMs + (nowMs - beganMs) * REST_FACTOR;
                    });
        }
    }

    private static List<Long> matches(List<CheckReader.Stop> stops) {
        return stops.stream()
                .filter(CheckReader.Stop::matches)
                .map(CheckReader.Stop::id)
                .toList();
    }

    private Future<Listed> load(CheckSearch.Found found, boolean large, Optional<CheckSearch.Overview> overview) {
        return reader.byIds(found.ids())
                .map(checks -> new Listed(
                        checks.stream()
                                .sorted(Comparator.comparingInt(
                                        check -> found.ids().indexOf(check.id())))
                                .toList(),
                        found.total(),
                        large,
                        overview));
    }
}
