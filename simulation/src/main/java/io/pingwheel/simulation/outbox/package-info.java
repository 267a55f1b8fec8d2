/** Channels, their lanes and their outbox, in memory. A contract test holds them to what PostgreSQL does. */
@NullMarked
package io.pingwheel.simulation.outbox;

import org.jspecify.annotations.NullMarked;
