/** The one model of a probe, which every format is read into. */
@NullMarked
package io.pingwheel.agent.probe;

import org.jspecify.annotations.NullMarked;
