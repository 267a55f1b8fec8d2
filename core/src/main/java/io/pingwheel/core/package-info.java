/** The rules: checks, schedules and the state machine, with no I/O and no clock. */
@NullMarked
package io.pingwheel.core;

import org.jspecify.annotations.NullMarked;
