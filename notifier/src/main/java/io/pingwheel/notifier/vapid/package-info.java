/** The key by which push services know this installation. */
@NullMarked
package io.pingwheel.notifier.vapid;

import org.jspecify.annotations.NullMarked;
