/** Matrix rooms, through the client-server API. */
@NullMarked
package io.pingwheel.notifier.matrix;

import org.jspecify.annotations.NullMarked;
