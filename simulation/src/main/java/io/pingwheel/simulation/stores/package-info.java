/** The streams and the shards' database, in memory. Contract tests hold them to what Redis and PostgreSQL do. */
@NullMarked
package io.pingwheel.simulation.stores;

import org.jspecify.annotations.NullMarked;
