package io.pingwheel.web.status;

import io.pingwheel.control.statuspage.StatusPageReader;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.UUID;

/** Lets the project file use the service in {@code control} under its former signatures. */
public record StatusPageService(Vertx vertx, Database database) {
    public static final int PAGES_MAX = io.pingwheel.control.statuspage.StatusPageService.PAGES_MAX;

    public void forgetCopy(String slug) {
        RenderedPageCache.of(vertx).forget(slug);
    }

    public static Future<StatusPage> save(
            Sql sql, long projectId, UUID uuid, StatusPage.Settings settings, StatusPageRequest request) {
        return io.pingwheel.control.statuspage.StatusPageService.save(
                sql, projectId, uuid, new StatusPageReader(request.json()).forNewPage());
    }
}
