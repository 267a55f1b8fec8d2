package io.pingwheel.app.databases;

import io.pingwheel.control.importing.ImportTransactions;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The installation that an import writes to. In a dry run it is only read, and need not exist. */
public record ImportDestination(@Nullable CommandDatabases databases, CommandDatabases.@Nullable Prepared prepared)
        implements ImportTransactions {
    public static ImportDestination real(CommandDatabases databases) {
        return new ImportDestination(databases, databases.prepare());
    }

    public static ImportDestination dry(CommandDatabases databases) {
        return new ImportDestination(databases.reachIfInstalled() ? databases : null, null);
    }

    @Override
    public <T> T read(Function<Sql, Future<T>> query, T ifNotInstalled) {
        return databases == null ? ifNotInstalled : databases.call((database, redis) -> query.apply(database));
    }

    @Override
    public void write(Function<Transaction, Future<?>> work) {
        if (databases != null && prepared != null) {
            databases.call((database, redis) -> database.transaction(
                    sql -> work.apply(new Transaction(sql, prepared.installation(), prepared.secrets()))
                            .mapEmpty()));
        }
    }
}
