package io.pingwheel.store.stream;

import java.util.List;

/**
 * What one write brought to one shard, in order of arrival.
 *
 * @param timeMs when it was written, by its writer's {@link io.pingwheel.store.time.AgreedClock}
 */
public record StreamEntry(StreamId id, long timeMs, List<StreamRecord> records) {}
