/** Takes alerts from the outbox to their channels. */
@NullMarked
package io.pingwheel.notifier.delivery;

import org.jspecify.annotations.NullMarked;
