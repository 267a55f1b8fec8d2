/** Clocks and timers. The pipeline's classes are handed them, so that the simulation can run them in its own time. */
@NullMarked
package io.pingwheel.store.time;

import org.jspecify.annotations.NullMarked;
