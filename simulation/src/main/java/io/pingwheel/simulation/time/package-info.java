/** Simulated time: one queue of events, and the processes that take their clocks and timers from it. */
@NullMarked
package io.pingwheel.simulation.time;

import org.jspecify.annotations.NullMarked;
