package io.pingwheel.store.project;

import io.pingwheel.core.Words;

/** A write would take a project past one of its limits. The message is for the project's members. */
public final class LimitException extends RuntimeException {
    LimitException(String noun, long limit, long wanted) {
        super(
                "the project is limited to " + Words.count(limit, noun) + ", and this would make " + wanted
                        + "; the server's operator can raise the limit",
                null,
                false,
                false);
    }
}
