/** The places that results go. */
@NullMarked
package io.pingwheel.agent.output;

import org.jspecify.annotations.NullMarked;
