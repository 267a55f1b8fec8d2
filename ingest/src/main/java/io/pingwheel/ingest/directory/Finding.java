package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.Listing;
import java.util.OptionalLong;

/** The answer to "which check is meant?". */
public sealed interface Finding {
    /** Exactly one check. */
    record Found(Listing check) implements Finding {}

    /** No check. If the ping key is right and only the slug is new, this holds the key's project. */
    record Missing(OptionalLong projectId) implements Finding {}

    /** Several checks of the project have the slug. */
    record Ambiguous() implements Finding {}

    /** The directory does not have it, and PostgreSQL cannot be asked. */
    record Unknown() implements Finding {}
}
