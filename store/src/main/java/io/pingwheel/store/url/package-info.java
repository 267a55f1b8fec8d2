/** What the URLs of PostgreSQL and Redis have in common. */
@NullMarked
package io.pingwheel.store.url;

import org.jspecify.annotations.NullMarked;
