/** Push notifications through an ntfy server. */
@NullMarked
package io.pingwheel.notifier.kinds.ntfy;

import org.jspecify.annotations.NullMarked;
