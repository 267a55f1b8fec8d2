/** Alerts by mail. */
@NullMarked
package io.pingwheel.notifier.email;

import org.jspecify.annotations.NullMarked;
