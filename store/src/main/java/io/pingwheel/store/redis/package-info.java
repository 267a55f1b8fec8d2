/** Connections to Redis. */
@NullMarked
package io.pingwheel.store.redis;

import org.jspecify.annotations.NullMarked;
