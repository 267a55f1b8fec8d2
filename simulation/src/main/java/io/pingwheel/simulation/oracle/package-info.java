/**
 * Judges a run's history by the promises in the manual. It shares no code with the rules.
 *
 * <p>A job knows only that its ping took effect between its request and the answer. So the oracle works out two things for
 * each check: when it <em>may</em> have been down, outside of which an alert is a false alarm, and when it <em>must</em>
 * have been down, in which an alert is owed. Holds are bounded from both sides in the same way.
 */
@NullMarked
package io.pingwheel.simulation.oracle;

import org.jspecify.annotations.NullMarked;
