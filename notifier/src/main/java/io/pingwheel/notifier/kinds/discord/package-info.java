/** Discord's webhooks. */
@NullMarked
package io.pingwheel.notifier.kinds.discord;

import org.jspecify.annotations.NullMarked;
