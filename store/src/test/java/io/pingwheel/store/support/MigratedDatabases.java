package io.pingwheel.store.support;

import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.Migrations;
import java.sql.SQLException;

/** Databases for one test that have the current schema and no data. Copying the schema is quicker than migrating. */
public final class MigratedDatabases {
    private static TestDatabases template;

    private MigratedDatabases() {}

    public static synchronized TestDatabases fresh() {
        if (template == null) {
            TestDatabases databases = TestDatabases.fresh();
            try {
                Migrations.apply(DatabaseUrl.parse(databases.databaseUrl()));
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
            template = databases;
        }
        return template.copy();
    }
}
