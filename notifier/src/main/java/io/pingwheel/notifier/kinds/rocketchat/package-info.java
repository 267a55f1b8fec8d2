/** Rocket.Chat's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.kinds.rocketchat;

import org.jspecify.annotations.NullMarked;
