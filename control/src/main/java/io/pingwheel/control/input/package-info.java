/** Reads what a client or a file sent, and says why it is refused. */
@NullMarked
package io.pingwheel.control.input;

import org.jspecify.annotations.NullMarked;
