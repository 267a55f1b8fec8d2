package io.pingwheel.store.stream;

import io.pingwheel.core.ping.Ping;
import java.util.UUID;

/** One thing in a stream entry. */
public sealed interface StreamRecord {
    /** A job has pinged a check. */
    record Pinged(UUID check, Ping ping) implements StreamRecord {}

    /** The shard's stored changes, up to this id, take effect here, between the pings before and after. */
    record Nudge(long lastChangeId) implements StreamRecord {}

    /** Nothing but the entry's time, which lets deadlines fire in a quiet stream. */
    record Tick() implements StreamRecord {}
}
