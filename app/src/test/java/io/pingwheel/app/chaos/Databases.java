package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.EmbeddedRedis;
import io.pingwheel.embedded.PreparedFolder;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.Signals;
import io.pingwheel.embedded.support.Standby;
import io.pingwheel.embedded.support.Waits;
import io.vertx.redis.client.Command;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** A PostgreSQL and a Redis of the run's own, which it may stop and kill. */
final class Databases implements AutoCloseable {
    private final DataFolder folder;
    private final Optional<RedisClock> redisClock;
    private final Deque<Standby> standbys = new ArrayDeque<>();
    private DataFolder postgresFolder;
    private EmbeddedPostgres postgres;
    private EmbeddedRedis redis;

    Databases(Path path, boolean withRedisClock) {
        folder = PreparedFolder.open(path);
        redisClock = withRedisClock ? Optional.of(new RedisClock(path)) : Optional.empty();
        postgresFolder = folder;
    }

    /** Each start takes new ports. */
    void start() {
        postgres = EmbeddedPostgres.start(postgresFolder);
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

    /** It stays in the run's care, and is not closed by the caller. */
    Standby addStandby() {
        Path path = folder.path().resolveSibling("standby-" + standbys.size());
        standbys.push(new Standby(postgresFolder, postgres.url(), path));
        return standbys.element();
    }

    /** A clean stop, which hands the standbys all that was committed. */
    void stopPostgres() {
        postgres.close();
    }

    void promote(Standby standby) {
        postgres = standby.promote();
        postgresFolder = standby.folder();
    }

    /** Sets Redis's clock this far from the machine's, and makes sure that Redis follows. */
    void setRedisClockAhead(Duration time) {
        redisClock.orElseThrow().setAhead(time);
        long seconds = DatabaseClients.redis(redis.url(), Command.TIME).get(0).toLong();
        assertThat(seconds - Instant.now().getEpochSecond())
                .as("seconds that Redis is ahead")
                .isCloseTo(time.toSeconds(), within(60L));
    }

    @Override
    public void close() {
        stop();
        standbys.forEach(Standby::close);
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
