package io.pingwheel.store.support;

import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.Migrations;
import java.sql.SQLException;

/** A migrated PostgreSQL database whose clock moves only when a test moves it. */
public record StoppedDatabase(TestDatabases databases, Database database) implements AutoCloseable {
    /** Puts a {@code now()} that reads a table in front of PostgreSQL's own. The migrations' defaults bind to it too. */
    private static final String STOP_THE_CLOCK =
            """
            CREATE SCHEMA stopped;
            CREATE TABLE stopped.clock AS SELECT %d::bigint AS now_ms;
            CREATE FUNCTION stopped.now() RETURNS timestamptz LANGUAGE sql STABLE
            RETURN (SELECT timestamptz 'epoch' + now_ms * interval '1 ms' FROM stopped.clock);
            CREATE FUNCTION stopped.clock_timestamp() RETURNS timestamptz LANGUAGE sql RETURN stopped.now();
            DO $$ BEGIN
                EXECUTE format('ALTER DATABASE %%I SET search_path = public, stopped, pg_catalog', current_database());
            END $$""";

    public static StoppedDatabase at(long nowMs) throws SQLException {
        TestDatabases databases = TestDatabases.fresh();
        DatabaseClients.sql(databases.databaseUrl(), STOP_THE_CLOCK.formatted(nowMs));
        DatabaseUrl url = DatabaseUrl.parse(databases.databaseUrl());
        Migrations.apply(url);
        return new StoppedDatabase(databases, new Database(EventLoop.VERTX, url, 1, Database.Planning.BY_INDEX));
    }

    public void setClock(long nowMs) {
        database.run("UPDATE stopped.clock SET now_ms = $1", nowMs).await();
    }

    public void advance(long durationMs) {
        database.run("UPDATE stopped.clock SET now_ms = now_ms + $1", durationMs)
                .await();
    }

    @Override
    public void close() {
        database.close().await();
        databases.close();
    }
}
