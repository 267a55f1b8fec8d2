/** Wraps one run of a command in pings. */
@NullMarked
package io.pingwheel.agent.job;

import org.jspecify.annotations.NullMarked;
