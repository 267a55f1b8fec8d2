package io.pingwheel.ingest.smtp;

/** What a {@link Session} needs to have done next. */
sealed interface Step {
    record Send(String text) implements Step {
        Send(Reply reply) {
            this(reply.line());
        }
    }

    /** Wait for input, and pass it to {@link Session#receive}. */
    record Read() implements Step {}

    /** Find the check, and pass the result to {@link Session#found}. */
    record Find(Mailbox mailbox) implements Step {}

    /** Store the pings, release the message, and send the reply. */
    record Deliver(Message message) implements Step {}

    /** Send {@link Reply#START_TLS}, and pass on no input until the handshake is over. */
    record StartTls() implements Step {}

    record Close(Reply reply) implements Step {}
}
