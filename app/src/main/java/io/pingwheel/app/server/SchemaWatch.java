package io.pingwheel.app.server;

import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.SchemaCompatibility;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices when a later release migrates the database, while this process runs, to a schema that it cannot use. */
final class SchemaWatch extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Pingwheel");
    private static final long INTERVAL_MS = 2000;

    private final Backend backend;
    private final SchemaCompatibility compatibility;
    private Database database;
    private boolean asking;
    private volatile Optional<String> refusal = Optional.empty();

    SchemaWatch(Backend backend, SchemaCompatibility compatibility) {
        this.backend = backend;
        this.compatibility = compatibility;
    }

    /** Why this process should no longer be used, as of PostgreSQL's last answer. Any thread may ask. */
    Optional<String> refusal() {
        return refusal;
    }

    @Override
    public Future<?> start() {
        database = backend.database(vertx, 1);
        vertx.setPeriodic(INTERVAL_MS, timer -> ask());
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        return database.close();
    }

    /** A failure leaves the verdict as it was. The roles that need PostgreSQL report its absence themselves. */
    private void ask() {
        if (asking) {
            return;
        }
        asking = true;
        compatibility.refusal(database).andThen(done -> asking = false).onSuccess(latest -> {
            if (!latest.equals(refusal)) {
                latest.ifPresent(reason -> LOG.error("This process has to be replaced: {}", reason));
                refusal = latest;
            }
        });
    }
}
