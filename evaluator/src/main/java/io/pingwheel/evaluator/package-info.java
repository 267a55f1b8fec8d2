/** Owns shards, applies their pings and finds the deadlines that pass. */
@NullMarked
package io.pingwheel.evaluator;

import org.jspecify.annotations.NullMarked;
