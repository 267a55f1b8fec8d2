/** Mattermost's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.kinds.mattermost;

import org.jspecify.annotations.NullMarked;
