/** Readers of the agent's own files and of five other tools'. */
@NullMarked
package io.pingwheel.agent.format;

import org.jspecify.annotations.NullMarked;
