/** Gotify push notifications. */
@NullMarked
package io.pingwheel.notifier.kinds.gotify;

import org.jspecify.annotations.NullMarked;
