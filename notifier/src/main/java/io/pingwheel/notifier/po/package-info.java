/** Pushover push notifications. */
@NullMarked
package io.pingwheel.notifier.po;

import org.jspecify.annotations.NullMarked;
