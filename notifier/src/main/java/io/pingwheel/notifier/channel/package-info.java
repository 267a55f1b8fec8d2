/** What every kind of channel is made of. */
@NullMarked
package io.pingwheel.notifier.channel;

import org.jspecify.annotations.NullMarked;
