package io.pingwheel.store.postgres;

import io.pingwheel.store.Installation;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Optional;

/** Reads and creates the stored {@link Installation}. */
public final class InstallationRow {
    private static final String READ = "SELECT id, shard_count FROM installation";

    private InstallationRow() {}

    /** Whether the database has Pingwheel's tables. */
    public static Future<Boolean> exists(Sql sql) {
        return sql.isTrue("SELECT to_regclass('installation') IS NOT NULL");
    }

    /** Reads the stored installation, or stores a new one with the given shard count. */
    public static Future<Installation> load(Database database, int shardCountIfNew) {
        return database.transaction(sql -> sql.run(
                        """
                        WITH created AS (
                            INSERT INTO installation (shard_count) VALUES ($1)
                            ON CONFLICT DO NOTHING RETURNING shard_count)
                        INSERT INTO shards (id) SELECT generate_series(0, shard_count - 1) FROM created""",
                        shardCountIfNew)
                .compose(created -> sql.one(READ, InstallationRow::installation)));
    }

    /** Unlike {@link #load}, it creates none. */
    public static Future<Optional<Installation>> find(Sql sql) {
        return exists(sql)
                .compose(exists -> exists
                        ? sql.first(READ, InstallationRow::installation)
                        : Future.succeededFuture(Optional.empty()));
    }

    private static Installation installation(Row row) {
        return new Installation(row.getUUID(0), row.getInteger(1));
    }
}
