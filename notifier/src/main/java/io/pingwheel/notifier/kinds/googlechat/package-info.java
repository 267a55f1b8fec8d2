/** Google Chat's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.kinds.googlechat;

import org.jspecify.annotations.NullMarked;
