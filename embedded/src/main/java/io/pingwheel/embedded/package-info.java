/**
 * The PostgreSQL and Redis that Pingwheel runs as child processes when it is given no servers. Everything here blocks,
 * so none of it may be called from an event loop.
 */
@NullMarked
package io.pingwheel.embedded;

import org.jspecify.annotations.NullMarked;
