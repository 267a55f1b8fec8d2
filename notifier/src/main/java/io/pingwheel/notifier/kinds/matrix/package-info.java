/** Matrix rooms, through the client-server API. */
@NullMarked
package io.pingwheel.notifier.kinds.matrix;

import org.jspecify.annotations.NullMarked;
