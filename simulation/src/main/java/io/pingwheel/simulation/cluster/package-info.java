/** Pingwheel as the simulation runs it: the real roles in simulated processes, their stores, and the faults that hit them. */
@NullMarked
package io.pingwheel.simulation.cluster;

import org.jspecify.annotations.NullMarked;
