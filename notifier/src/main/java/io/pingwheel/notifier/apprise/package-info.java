/** An Apprise API server, which reaches many more services. */
@NullMarked
package io.pingwheel.notifier.apprise;

import org.jspecify.annotations.NullMarked;
