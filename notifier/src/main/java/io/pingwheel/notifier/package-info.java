/** Delivers the alerts in the outbox. */
@NullMarked
package io.pingwheel.notifier;

import org.jspecify.annotations.NullMarked;
