/** Runs probes on time, and shows how they stand. */
@NullMarked
package io.pingwheel.agent.watch;

import org.jspecify.annotations.NullMarked;
