package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.DirectoryEntry;
import java.util.OptionalLong;

/** The answer to "which check is meant?". */
public sealed interface LookupResult {
    /** Exactly one check. */
    record Found(DirectoryEntry check) implements LookupResult {}

    /** No check. If the ping key is right and only the slug is new, this holds the key's project. */
    record Missing(OptionalLong projectId) implements LookupResult {}

    /** Several checks of the project have the slug. */
    record Ambiguous() implements LookupResult {}

    /** The directory does not have it, and PostgreSQL cannot be asked. */
    record Unknown() implements LookupResult {}
}
