/** Measures a server from outside, through the same HTTP routes as its users. */
@NullMarked
package io.pingwheel.load;

import org.jspecify.annotations.NullMarked;
