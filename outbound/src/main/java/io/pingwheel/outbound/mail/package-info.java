/** Sending mail through an SMTP relay, for alerts and for anything else. */
@NullMarked
package io.pingwheel.outbound.mail;

import org.jspecify.annotations.NullMarked;
