/** Gotify push notifications. */
@NullMarked
package io.pingwheel.notifier.gotify;

import org.jspecify.annotations.NullMarked;
