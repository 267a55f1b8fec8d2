/** Alerts by mail. */
@NullMarked
package io.pingwheel.notifier.kinds.email;

import org.jspecify.annotations.NullMarked;
