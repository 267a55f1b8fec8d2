package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.DirectoryEntry;
import java.util.OptionalLong;

/** The answer to "which check is meant?". */
public sealed interface CheckLookup {
    /** Exactly one check. */
    record Found(DirectoryEntry check) implements CheckLookup {}

    /** No check. If the ping key is right and only the slug is new, this holds the key's project. */
    record Missing(OptionalLong projectId) implements CheckLookup {}

    /** Several checks of the project have the slug. */
    record Ambiguous() implements CheckLookup {}

    /** The directory does not have it, and PostgreSQL cannot be asked. */
    record Unknown() implements CheckLookup {}
}
