/** Zulip, through a bot. */
@NullMarked
package io.pingwheel.notifier.zulip;

import org.jspecify.annotations.NullMarked;
