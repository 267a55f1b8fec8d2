/** The host: processes, signals, threads and the terminal. */
@NullMarked
package io.pingwheel.agent.system;

import org.jspecify.annotations.NullMarked;
