package io.pingwheel.embedded;

import org.jspecify.annotations.Nullable;

/** A failure whose message is one line for the user: what is wrong and what to do. */
public final class EmbeddedException extends RuntimeException {
    EmbeddedException(String message) {
        this(message, null);
    }

    EmbeddedException(String message, @Nullable Throwable cause) {
        super(message.replaceAll("\\R+", " "), cause);
    }
}
