package io.pingwheel.store.project;

import java.util.Optional;

/**
 * The most that a project may have. One that is empty sets no limit.
 *
 * @param checksMax monitors count as checks too
 * @param storedBytesMax for the bodies of its pings
 */
public record Limits(Optional<Long> checksMax, Optional<Long> monitorsMax, Optional<Long> storedBytesMax) {
    public static final Limits NONE = new Limits(Optional.empty(), Optional.empty(), Optional.empty());
}
