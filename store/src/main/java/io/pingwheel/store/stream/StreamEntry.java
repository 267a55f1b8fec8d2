package io.pingwheel.store.stream;

import java.util.List;

/** What one write brought to one shard, in order of arrival. */
public record StreamEntry(StreamId id, List<StreamRecord> records) {}
