/** What a shard's owner reads and writes in PostgreSQL. */
@NullMarked
package io.pingwheel.store.shard;

import org.jspecify.annotations.NullMarked;
