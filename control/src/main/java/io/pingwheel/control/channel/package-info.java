/** Creates, changes and tests channels, and reads their deliveries. */
@NullMarked
package io.pingwheel.control.channel;

import org.jspecify.annotations.NullMarked;
