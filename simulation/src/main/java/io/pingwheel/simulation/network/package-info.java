/** The way from a process to a store, with its delays and its faults. */
@NullMarked
package io.pingwheel.simulation.network;

import org.jspecify.annotations.NullMarked;
