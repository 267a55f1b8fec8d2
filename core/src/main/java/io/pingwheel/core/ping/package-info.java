/** What a job says, and how its history is read. */
@NullMarked
package io.pingwheel.core.ping;

import org.jspecify.annotations.NullMarked;
