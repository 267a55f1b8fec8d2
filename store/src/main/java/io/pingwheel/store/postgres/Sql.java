package io.pingwheel.store.postgres;

import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs statements: each by itself on a {@link Database}, or together inside one of its transactions. */
public class Sql {
    private final SqlClient client;

    Sql(SqlClient client) {
        this.client = client;
    }

    /** A name as it must stand in a statement to be taken exactly. */
    static String identifier(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    public Future<RowSet<Row>> run(String statement, @Nullable Object... arguments) {
        return client.preparedQuery(statement).execute(Tuple.wrap(Arrays.asList(arguments)));
    }

    /** For a statement whose result does not matter. */
    public Future<Void> execute(String statement, @Nullable Object... arguments) {
        return run(statement, arguments).mapEmpty();
    }

    /** Gives how many rows the statement inserted, updated or deleted. */
    public Future<Integer> countChanged(String statement, @Nullable Object... arguments) {
        return run(statement, arguments).map(RowSet::rowCount);
    }

    /** Gives whether the statement inserted, updated or deleted any row. */
    public Future<Boolean> changesAny(String statement, @Nullable Object... arguments) {
        return countChanged(statement, arguments).map(count -> count > 0);
    }

    /** For a query that gives one boolean. */
    public Future<Boolean> isTrue(String query, @Nullable Object... arguments) {
        return one(query, row -> row.getBoolean(0), arguments);
    }

    /** For a statement that gives each key at most once. */
    public <K, V> Future<Map<K, V>> map(
            String statement, Function<Row, K> key, Function<Row, V> value, @Nullable Object... arguments) {
        return run(statement, arguments).map(rows -> rows.stream().collect(Collectors.toMap(key, value)));
    }

    public <T> Future<List<T>> list(String statement, Function<Row, T> reader, @Nullable Object... arguments) {
        return run(statement, arguments).map(rows -> {
            List<T> values = new ArrayList<>(rows.size());
            rows.forEach(row -> values.add(reader.apply(row)));
            return values;
        });
    }

    public <T> Future<Optional<T>> first(String statement, Function<Row, T> reader, @Nullable Object... arguments) {
        return list(statement, reader, arguments).map(values -> values.stream().findFirst());
    }

    /** For a statement that always gives a row. */
    public <T> Future<T> one(String statement, Function<Row, T> reader, @Nullable Object... arguments) {
        return first(statement, reader, arguments).map(Optional::orElseThrow);
    }
}
