/** Mattermost's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.mattermost;

import org.jspecify.annotations.NullMarked;
