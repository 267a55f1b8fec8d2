/** Pushover push notifications. */
@NullMarked
package io.pingwheel.notifier.kinds.pushover;

import org.jspecify.annotations.NullMarked;
