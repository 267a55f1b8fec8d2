package io.pingwheel.control.importing;

import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.importing.ImportWriter;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** How an import reads and writes the installation that it imports into. Each call blocks until its work has ended. */
public interface ImportTransactions {
    /** What a write needs. */
    record Transaction(Sql sql, Installation installation, SecretBox secrets) {}

    /** A dry run may come before the installation exists. */
    <T> T read(Function<Sql, Future<T>> query, T ifNotInstalled);

    /** Runs the work as one transaction, unless this is a dry run. */
    void write(Function<Transaction, Future<?>> work);

    default boolean has(ImportWriter.Table table, UUID uuid) {
        return !read(sql -> ImportWriter.existing(sql, table, List.of(uuid)), Set.of())
                .isEmpty();
    }
}
