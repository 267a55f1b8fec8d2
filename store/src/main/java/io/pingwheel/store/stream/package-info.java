/** The Redis streams, one per shard, that carry pings from ingest to the evaluator. */
@NullMarked
package io.pingwheel.store.stream;

import org.jspecify.annotations.NullMarked;
