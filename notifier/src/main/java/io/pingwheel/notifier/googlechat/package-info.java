/** Google Chat's incoming webhooks. */
@NullMarked
package io.pingwheel.notifier.googlechat;

import org.jspecify.annotations.NullMarked;
