package io.pingwheel.web.status;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.status.CandidateChecks;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.store.status.StatusPages;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads and changes the status pages of a project. This process shows a change to the public as soon as it answers. */
public final class StatusPageService {
    public static final int PAGES_MAX = 50;

    private final Database database;
    private final RenderedPageCache cache;

    public StatusPageService(Vertx vertx, Database database) {
        this.database = database;
        cache = RenderedPageCache.of(vertx);
    }

    public Future<List<StatusPage>> list(long projectId) {
        return StatusPages.ofProject(database, projectId);
    }

    public Future<StatusPage> get(long projectId, UUID uuid) {
        return find(database, projectId, uuid);
    }

    public Future<StatusPage> create(long projectId, JsonObject json) {
        StatusPageRequest request = new StatusPageRequest(json);
        return database.transaction(sql -> Projects.lock(sql, projectId)
                        .compose(locked -> StatusPages.ofProject(sql, projectId))
                        .compose(pages -> {
                            if (pages.size() >= PAGES_MAX) {
                                throw new Refusal(
                                        Refusal.Kind.OVER_LIMIT,
                                        "a project has at most " + PAGES_MAX + " status pages");
                            }
                            return save(sql, projectId, UUID.randomUUID(), request.create(), request);
                        }))
                .map(this::forgetCopy);
    }

    public Future<StatusPage> update(long projectId, UUID uuid, JsonObject json) {
        return update(projectId, uuid, page -> json);
    }

    /** For a request that is made from the page as it is, with no other change in between. */
    Future<StatusPage> update(long projectId, UUID uuid, Function<StatusPage, JsonObject> json) {
        return change(projectId, uuid, (sql, page) -> {
                    StatusPageRequest request = new StatusPageRequest(json.apply(page));
                    return save(sql, projectId, uuid, request.applyTo(page.settings()), request);
                })
                .map(this::forgetCopy);
    }

    public Future<StatusPage> delete(long projectId, UUID uuid) {
        return change(projectId, uuid, (sql, page) -> StatusPages.delete(sql, page.id())
                .map(page));
    }

    /** Runs a change to a page in its project's turn, and then drops the page's public copy. */
    <T> Future<T> change(long projectId, UUID uuid, BiFunction<Sql, StatusPage, Future<T>> work) {
        return database.transaction(sql -> Projects.lock(sql, projectId)
                        .compose(locked -> find(sql, projectId, uuid))
                        .compose(page -> work.apply(sql, page).map(result -> Map.entry(page, result))))
                .map(changed -> {
                    forgetCopy(changed.getKey());
                    return changed.getValue();
                });
    }

    public void forgetCopy(String slug) {
        cache.forget(slug);
    }

    private StatusPage forgetCopy(StatusPage page) {
        cache.forget(page.settings().slug());
        return page;
    }

    private static Future<StatusPage> find(Sql sql, long projectId, UUID uuid) {
        return StatusPages.byUuid(sql, projectId, uuid).map(found -> found.orElseThrow(Refusal::notFound));
    }

    public static Future<StatusPage> save(
            Sql sql, long projectId, UUID uuid, StatusPage.Settings settings, StatusPageRequest request) {
        Optional<Map<String, String>> checks = request.checks();
        Optional<Buffer> logo = request.logo();
        return StatusPages.save(sql, projectId, uuid, settings)
                .map(saved -> saved.orElseThrow(
                        () -> new Refusal(Refusal.Kind.CONFLICT, "slug", "is taken by another status page")))
                .compose(id ->
                        request.setsLogo() ? StatusPages.setLogo(sql, id, logo).map(id) : Future.succeededFuture(id))
                .compose(id -> checks.map(names -> setChecks(sql, projectId, id, names))
                        .orElseGet(Future::succeededFuture))
                .compose(saved -> find(sql, projectId, uuid));
    }

    private static Future<Void> setChecks(Sql sql, long projectId, long pageId, Map<String, String> names) {
        return CandidateChecks.byUniqueKeys(sql, projectId, names.keySet()).compose(found -> {
            Map<String, Long> ids = new HashMap<>();
            found.forEach(check -> ids.put(check.uniqueKey(), check.id()));
            List<Map.Entry<Long, String>> entries = new ArrayList<>();
            names.forEach((uniqueKey, name) -> {
                Long id = ids.get(uniqueKey);
                if (id == null) {
                    throw Refusal.invalid("check", "is not a check of this project")
                            .within("checks", entries.size());
                }
                entries.add(Map.entry(id, name));
            });
            return StatusPages.setChecks(sql, pageId, entries);
        });
    }
}
