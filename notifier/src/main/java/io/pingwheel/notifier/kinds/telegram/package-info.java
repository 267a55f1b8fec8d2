/** Telegram's Bot API. */
@NullMarked
package io.pingwheel.notifier.kinds.telegram;

import org.jspecify.annotations.NullMarked;
