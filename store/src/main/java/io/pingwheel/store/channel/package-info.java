/** Channels and the alerts that wait for them. */
@NullMarked
package io.pingwheel.store.channel;

import org.jspecify.annotations.NullMarked;
