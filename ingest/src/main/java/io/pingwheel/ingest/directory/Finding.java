package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.Listing;

/** The answer to "which check is meant?". */
public sealed interface Finding {
    /** Exactly one check. */
    record Found(Listing check) implements Finding {}

    /** No check. */
    record Missing() implements Finding {}

    /** The directory does not have it, and PostgreSQL cannot be asked. */
    record Unknown() implements Finding {}
}
