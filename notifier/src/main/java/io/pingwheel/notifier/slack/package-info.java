/** Slack's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.slack;

import org.jspecify.annotations.NullMarked;
