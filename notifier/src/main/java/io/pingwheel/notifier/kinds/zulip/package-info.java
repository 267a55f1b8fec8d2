/** Zulip, through a bot. */
@NullMarked
package io.pingwheel.notifier.kinds.zulip;

import org.jspecify.annotations.NullMarked;
