package io.pingwheel.store.shard;

/** The right to write a shard. A commit with an older epoch is refused. */
public record Lease(int shard, long epoch) {}
