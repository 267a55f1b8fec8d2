package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.Listing;
import io.pingwheel.store.check.Listings;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.UUID;

/** Finds the check that a ping names: in the directory, or else in PostgreSQL. It belongs to one event loop. */
public final class CheckFinder {
    private final Directory directory;
    private final Batcher<UUID, Listing> byUuid;

    public CheckFinder(Directory directory, Sql sql) {
        this.directory = directory;
        byUuid = new Batcher<>(new Listings(sql)::byUuid);
    }

    /** Never fails. */
    public Future<Finding> find(UUID uuid) {
        Listing listed = directory.byUuid(uuid);
        if (listed != null) {
            return Future.succeededFuture(new Finding.Found(listed));
        }
        return byUuid.ask(uuid)
                .map(found -> found.<Finding>map(Finding.Found::new).orElseGet(Finding.Missing::new))
                .otherwise(new Finding.Unknown());
    }
}
