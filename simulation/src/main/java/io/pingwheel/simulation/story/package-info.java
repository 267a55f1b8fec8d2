/** A run told in readable lines, for the person who has to find out why it failed. */
@NullMarked
package io.pingwheel.simulation.story;

import org.jspecify.annotations.NullMarked;
