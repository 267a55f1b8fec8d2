/** What all parts of one run share. */
@NullMarked
package io.pingwheel.simulation.world;

import org.jspecify.annotations.NullMarked;
