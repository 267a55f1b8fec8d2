/** Everyone outside Pingwheel: jobs, the people who own checks and channels, and the providers that alerts go to. */
@NullMarked
package io.pingwheel.simulation.users;

import org.jspecify.annotations.NullMarked;
