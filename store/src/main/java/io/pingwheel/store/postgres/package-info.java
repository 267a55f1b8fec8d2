/** Connections to PostgreSQL, and the tools that the queries share. */
@NullMarked
package io.pingwheel.store.postgres;

import org.jspecify.annotations.NullMarked;
