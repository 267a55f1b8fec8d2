package io.pingwheel.app.importing;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.store.importing.ImportWriter;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The installation that an import writes to. In a dry run it is only read, and need not exist. */
public final class ImportDestination {
    private final @Nullable CommandDatabases databases;
    private final CommandDatabases.@Nullable Prepared prepared;

    /** A write, which is one transaction. */
    interface Write<T> {
        Future<T> run(Sql transaction, CommandDatabases.Prepared installation);
    }

    private ImportDestination(@Nullable CommandDatabases databases, CommandDatabases.@Nullable Prepared prepared) {
        this.databases = databases;
        this.prepared = prepared;
    }

    public static ImportDestination real(CommandDatabases databases) {
        return new ImportDestination(databases, databases.prepare());
    }

    public static ImportDestination dry(CommandDatabases databases) {
        return new ImportDestination(databases.reachIfInstalled() ? databases : null, null);
    }

    <T> T read(Function<Sql, Future<T>> query, T ifNotInstalled) {
        return databases == null ? ifNotInstalled : databases.call((database, redis) -> query.apply(database));
    }

    <T> Optional<T> write(Write<T> write) {
        CommandDatabases.Prepared installation = prepared;
        return databases == null || installation == null
                ? Optional.empty()
                : Optional.ofNullable(
                        databases.call((database, redis) -> database.transaction(sql -> write.run(sql, installation))));
    }

    boolean has(ImportWriter.Table table, UUID uuid) {
        return !read(sql -> ImportWriter.existing(sql, table, List.of(uuid)), Set.of())
                .isEmpty();
    }
}
