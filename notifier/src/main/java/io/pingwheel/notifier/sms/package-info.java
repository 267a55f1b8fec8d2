/** Text messages through Twilio. */
@NullMarked
package io.pingwheel.notifier.sms;

import org.jspecify.annotations.NullMarked;
