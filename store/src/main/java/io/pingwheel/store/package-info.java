/** PostgreSQL and Redis: migrations, queries and the stream format. */
@NullMarked
package io.pingwheel.store;

import org.jspecify.annotations.NullMarked;
