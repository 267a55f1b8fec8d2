/** Web Push: notifications from a browser, through its maker's push service. */
@NullMarked
package io.pingwheel.notifier.kinds.webpush;

import org.jspecify.annotations.NullMarked;
