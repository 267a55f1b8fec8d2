/** Takes pings by mail. The protocol is a state machine that knows no socket. */
@NullMarked
package io.pingwheel.ingest.smtp;

import org.jspecify.annotations.NullMarked;
