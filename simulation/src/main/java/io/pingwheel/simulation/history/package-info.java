/**
 * What jobs, people and providers did and saw in one run. It is all that the oracle gets, and uses none of the product's
 * types. Times are true milliseconds since the start of the run.
 */
@NullMarked
package io.pingwheel.simulation.history;

import org.jspecify.annotations.NullMarked;
