/** Slack's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.kinds.slack;

import org.jspecify.annotations.NullMarked;
