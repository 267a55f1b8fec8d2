/** Rocket.Chat's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.rocketchat;

import org.jspecify.annotations.NullMarked;
