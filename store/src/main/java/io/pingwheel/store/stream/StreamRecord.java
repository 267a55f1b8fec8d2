package io.pingwheel.store.stream;

import io.pingwheel.core.ping.Ping;
import java.util.UUID;

/** One thing in a stream entry. */
public sealed interface StreamRecord {
    /** A job has pinged a check. */
    record Pinged(UUID check, Ping ping) implements StreamRecord {}

    /** The shard's stored changes, up to this id, take effect here, between the pings before and after. */
    record Nudge(long lastChangeId) implements StreamRecord {}

    /** A sign of life: ingest was taking pings at the entry's time. It lets deadlines fire in a quiet stream. */
    record Tick() implements StreamRecord {}

    /** Ingest turned away pings for this shard, the first and the last this long before the entry. */
    record Refused(long firstAgoMs, long lastAgoMs) implements StreamRecord {}

    /** The stream had vanished or gone back in time, so entries before this one may be missing. */
    record Lost() implements StreamRecord {}

    /** The reader's stand-in for the records of an entry that it cannot decode. */
    record Damaged(byte[] value, String cause) implements StreamRecord {}
}
