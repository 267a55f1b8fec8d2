/** Alerts as HTTP requests to any URL. */
@NullMarked
package io.pingwheel.notifier.kinds.webhook;

import org.jspecify.annotations.NullMarked;
