/** Text messages through Twilio. */
@NullMarked
package io.pingwheel.notifier.kinds.twilio;

import org.jspecify.annotations.NullMarked;
