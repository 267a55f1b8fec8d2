/** The agent's command line. */
@NullMarked
package io.pingwheel.agent;

import org.jspecify.annotations.NullMarked;
