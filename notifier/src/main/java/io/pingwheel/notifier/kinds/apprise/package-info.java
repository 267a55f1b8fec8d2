/** An Apprise API server, which reaches many more services. */
@NullMarked
package io.pingwheel.notifier.kinds.apprise;

import org.jspecify.annotations.NullMarked;
