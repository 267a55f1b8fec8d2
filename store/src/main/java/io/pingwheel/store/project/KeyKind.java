package io.pingwheel.store.project;

import io.pingwheel.store.postgres.Columns;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that a project can have, one of each. */
public enum KeyKind {
    READ_WRITE(Access.READ_WRITE),
    READ_ONLY(Access.READ_ONLY),
    PING(null);

    private final @Nullable Access access;

    KeyKind(@Nullable Access access) {
        this.access = access;
    }

    /** What it may do in the API, if it is an API key. */
    public Optional<Access> access() {
        return Optional.ofNullable(access);
    }

    /** As paths and sentences have it, such as {@code read-only}. */
    public String word() {
        return Columns.name(this).replace('_', '-');
    }

    public static Optional<KeyKind> ofWord(String word) {
        return Stream.of(values()).filter(kind -> kind.word().equals(word)).findFirst();
    }
}
