/** Alerts as HTTP requests to any URL. */
@NullMarked
package io.pingwheel.notifier.webhook;

import org.jspecify.annotations.NullMarked;
