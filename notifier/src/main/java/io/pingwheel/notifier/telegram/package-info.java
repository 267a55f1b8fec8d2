/** Telegram's Bot API. */
@NullMarked
package io.pingwheel.notifier.telegram;

import org.jspecify.annotations.NullMarked;
