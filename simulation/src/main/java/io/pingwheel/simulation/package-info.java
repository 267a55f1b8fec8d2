/** Runs the real pipeline on one thread against in-memory stores, from one seed. It is no part of the server's jar. */
@NullMarked
package io.pingwheel.simulation;

import org.jspecify.annotations.NullMarked;
