package io.pingwheel.store.postgres;

import io.pingwheel.store.Trouble;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.flywaydb.core.Flyway;
import org.postgresql.ds.PGSimpleDataSource;

/** Brings the schema up to date. It blocks, so it runs before any verticle. */
public final class Migrations {
    private static final int VERSION_MIN = 15;

    private Migrations() {}

    /** Throws {@link SQLException} if the server cannot be reached or cannot be used. */
    public static void apply(DatabaseUrl url) throws SQLException {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(url.jdbcUrl());
        Properties properties = url.jdbcProperties();
        for (String name : properties.stringPropertyNames()) {
            source.setProperty(name, properties.getProperty(name));
        }
        // Flyway would report a refused connection in twenty lines.
        try (Connection connection = source.getConnection()) {
            int version = connection.getMetaData().getDatabaseMajorVersion();
            if (version < VERSION_MIN) {
                throw new SQLException("it is version " + version + ", and " + VERSION_MIN + " or later is needed");
            }
        }
        try {
            Flyway.configure().dataSource(source).load().migrate();
        } catch (org.flywaydb.core.api.FlywayException e) {
            throw new SQLException("its tables cannot be set up: " + Trouble.describe(e));
        }
    }
}
