/** Push notifications through an ntfy server. */
@NullMarked
package io.pingwheel.notifier.ntfy;

import org.jspecify.annotations.NullMarked;
