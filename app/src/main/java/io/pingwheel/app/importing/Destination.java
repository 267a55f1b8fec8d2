package io.pingwheel.app.importing;

import io.pingwheel.app.databases.Databases;
import io.pingwheel.store.arrival.Arrivals;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The installation that an import writes to. In a dry run it is only read, and need not exist. */
public final class Destination {
    private final @Nullable Databases databases;
    private final Databases.@Nullable Prepared prepared;

    /** A write, which is one transaction. */
    interface Write<T> {
        Future<T> run(Sql transaction, Databases.Prepared installation);
    }

    private Destination(@Nullable Databases databases, Databases.@Nullable Prepared prepared) {
        this.databases = databases;
        this.prepared = prepared;
    }

    public static Destination real(Databases databases) {
        return new Destination(databases, databases.prepare());
    }

    public static Destination dry(Databases databases) {
        return new Destination(databases.reachIfInstalled() ? databases : null, null);
    }

    <T> T read(Function<Sql, Future<T>> query, T ifNotInstalled) {
        return databases == null ? ifNotInstalled : databases.call((database, redis) -> query.apply(database));
    }

    <T> Optional<T> write(Write<T> write) {
        Databases.Prepared installation = prepared;
        return databases == null || installation == null
                ? Optional.empty()
                : Optional.ofNullable(
                        databases.call((database, redis) -> database.transaction(sql -> write.run(sql, installation))));
    }

    boolean has(Arrivals.Table table, UUID uuid) {
        return !read(sql -> Arrivals.existing(sql, table, List.of(uuid)), Set.of())
                .isEmpty();
    }
}
