package io.pingwheel.control.check;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Check;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.CheckSearch;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Puts together a page of a project's checks. It belongs to one event loop. */
public final class CheckLister {
    public static final int PAGE_CHECKS = 50;

    /** A large project's overview is taken again after this many times as long as it took. */
    private static final int REST_FACTOR = 10;

    private static final int LARGE_PROJECTS_MAX = 100;

    private final CheckSearch search;
    private final CheckReader reader;
    private final Freshness freshness;
    private final Cache<Long, Kept> overviews = Caffeine.newBuilder()
            .maximumSize(LARGE_PROJECTS_MAX)
            .expireAfterAccess(Duration.ofMinutes(2))
            .executor(Runnable::run)
            .build();

    /**
     * One page.
     *
     * @param found how many checks match; in a large project, how many of them can be paged through
     * @param overview absent while a large project is counted for the first time
     */
    public record Listed(List<Check> checks, long found, boolean large, Optional<CheckSearch.Overview> overview) {}

    private static final class Kept {
        private Optional<CheckSearch.Overview> overview = Optional.empty();
        private long renewAtMs;
    }

    public CheckLister(ControlContext context) {
        Sql sql = context.database();
        freshness = context.freshness();
        search = new CheckSearch(sql);
        reader = new CheckReader(sql);
    }

    /** Pages count from 1. */
    public Future<Listed> list(long projectId, CheckSearch.Query query, int page) {
        long skip = (page - 1L) * PAGE_CHECKS;
        return freshness.awaitAll().compose(fresh -> search.isLarge(projectId)).compose(large -> {
            long nowMs = System.currentTimeMillis();
            if (!large) {
                return search.overview(projectId, nowMs)
                        .compose(overview -> search.inSmallProject(projectId, query, skip, PAGE_CHECKS, nowMs)
                                .compose(found -> load(found, false, Optional.of(overview))));
            }
            Kept kept = overviews.get(projectId, id -> new Kept());
            List<Long> lateIds =
                    kept.overview.map(CheckSearch.Overview::lateIds).orElse(List.of());
            return search.inLargeProject(projectId, query, skip, PAGE_CHECKS, nowMs, lateIds)
                    .compose(found -> load(found, true, kept.overview))
                    .onSuccess(listed -> renewInBackground(projectId, kept));
        });
    }

    private void renewInBackground(long projectId, Kept kept) {
        long beganMs = System.currentTimeMillis();
        if (beganMs >= kept.renewAtMs) {
            kept.renewAtMs = Millis.NONE;
            search.overview(projectId, beganMs)
                    .onSuccess(overview -> kept.overview = Optional.of(overview))
                    .onComplete(ended -> {
                        long nowMs = System.currentTimeMillis();
                        kept.renewAtMs = nowMs + (nowMs - beganMs) * REST_FACTOR;
                    });
        }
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
