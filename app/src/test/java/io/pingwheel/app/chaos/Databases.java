package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.pingwheel.app.embedded.DataFolder;
import io.pingwheel.app.embedded.EmbeddedPostgres;
import io.pingwheel.app.embedded.EmbeddedRedis;
import io.pingwheel.app.support.DatabaseClients;
import io.pingwheel.app.support.Signals;
import io.pingwheel.app.support.Waits;
import io.vertx.redis.client.Command;
import java.nio.file.Path;

/** A PostgreSQL and a Redis of the run's own, which it may stop and kill. */
final class Databases implements AutoCloseable {
    private final DataFolder folder;
    private EmbeddedPostgres postgres;
    private EmbeddedRedis redis;

    Databases(Path path) {
        folder = DataFolder.open(path);
    }

    /** Each start takes new ports. */
    void start() {
        postgres = EmbeddedPostgres.start(folder);
        redis = EmbeddedRedis.start(folder);
    }

    void stop() {
        if (redis != null) {
            redis.close();
        }
        if (postgres != null) {
            postgres.close();
        }
    }

    String url(Database database) {
        return database == Database.REDIS ? redis.url() : postgres.url();
    }

    /** Ends a server with a signal, and waits until its supervisor has brought it back on the same port. */
    void restart(Database database, String signal, Runnable whileDown) {
        long pid = pid(database);
        Signals.send(pid, signal);
        whileDown.run();
        Waits.until(() -> {
            assertThat(pid(database))
                    .as("the pid of %s after SIG%s", database, signal)
                    .isNotEqualTo(pid);
            assertThatCode(() -> probe(database)).doesNotThrowAnyException();
        });
    }

    @Override
    public void close() {
        stop();
        folder.close();
    }

    private long pid(Database database) {
        return database == Database.REDIS ? redis.pid() : postgres.pid();
    }

    private void probe(Database database) {
        switch (database) {
            case REDIS -> DatabaseClients.redis(redis.url(), Command.DBSIZE);
            case POSTGRES -> DatabaseClients.sql(postgres.url(), "SELECT 1");
        }
    }
}
