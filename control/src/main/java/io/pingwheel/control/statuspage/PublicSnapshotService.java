package io.pingwheel.control.statuspage;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.status.PublicSnapshot;
import io.pingwheel.store.status.PublicSnapshots;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.Optional;

/** Reads what the public may see of a status page. It has a pool of its own, so that a crowd cannot hold up the API. */
public final class PublicSnapshotService {
    private static final int CONNECTIONS = 2;

    private final Database database;
    private final InstantSource clock;

    public PublicSnapshotService(ControlContext context) {
        database = context.separatePool(CONNECTIONS);
        clock = context.clock();
    }

    public Future<Optional<PublicSnapshot>> read(String slug) {
        return PublicSnapshots.read(database, slug, clock.millis());
    }
}
