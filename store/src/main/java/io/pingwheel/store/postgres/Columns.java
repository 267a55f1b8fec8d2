package io.pingwheel.store.postgres;

import io.pingwheel.core.Millis;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Tuple;
import java.util.Collection;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Moves values in and out of rows. Many rows travel as one array per column, for {@code unnest}. */
public final class Columns {
    private Columns() {}

    public static <T> Long[] longs(Collection<T> rows, ToLongFunction<T> column) {
        return rows.stream().map(column::applyAsLong).toArray(Long[]::new);
    }

    /** {@link Millis#NONE} becomes NULL. */
    public static <T> Long[] millis(Collection<T> rows, ToLongFunction<T> column) {
        return rows.stream()
                .map(column::applyAsLong)
                .map(value -> value == Millis.NONE ? null : value)
                .toArray(Long[]::new);
    }

    /** NULL becomes {@link Millis#NONE}. */
    public static long millis(Tuple row, int column) {
        Long value = row.getLong(column);
        return value == null ? Millis.NONE : value;
    }

    public static <T> Integer[] ints(Collection<T> rows, Function<T, Integer> column) {
        return rows.stream().map(column).toArray(Integer[]::new);
    }

    public static <T> Boolean[] booleans(Collection<T> rows, Predicate<T> column) {
        return rows.stream().map(column::test).toArray(Boolean[]::new);
    }

    public static <T> String[] texts(Collection<T> rows, Function<T, @Nullable String> column) {
        return rows.stream().map(column).toArray(String[]::new);
    }

    public static <T> UUID[] uuids(Collection<T> rows, Function<T, @Nullable UUID> column) {
        return rows.stream().map(column).toArray(UUID[]::new);
    }

    public static <T> Buffer[] bytes(Collection<T> rows, Function<T, @Nullable Buffer> column) {
        return rows.stream().map(column).toArray(Buffer[]::new);
    }

    /** Enums are stored under their names in lower case. */
    public static String name(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> E named(Class<E> type, String name) {
        return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
    }
}
