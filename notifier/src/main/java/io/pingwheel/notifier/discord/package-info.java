/** Discord's webhooks. */
@NullMarked
package io.pingwheel.notifier.discord;

import org.jspecify.annotations.NullMarked;
