package io.pingwheel.ingest.smtp;

/** What a {@link SmtpSession} needs to have done next. */
sealed interface SmtpStep {
    record Send(String text) implements SmtpStep {
        Send(SmtpReply reply) {
            this(reply.line());
        }
    }

    /** Wait for input, and pass it to {@link SmtpSession#receive}. */
    record Read() implements SmtpStep {}

    /** Find the check, and pass the result to {@link SmtpSession#found}. */
    record Find(CheckMailbox mailbox) implements SmtpStep {}

    /** Store the pings, release the message, and send the reply. */
    record Deliver(IncomingMail message) implements SmtpStep {}

    /** Send {@link SmtpReply#START_TLS}, and pass on no input until the handshake is over. */
    record StartTls() implements SmtpStep {}

    record Close(SmtpReply reply) implements SmtpStep {}
}
