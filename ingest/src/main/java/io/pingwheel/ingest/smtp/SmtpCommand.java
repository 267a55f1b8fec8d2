package io.pingwheel.ingest.smtp;

/** A command line from a client, after parsing. */
sealed interface SmtpCommand {
    record Hello(boolean extended) implements SmtpCommand {}

    /** The sender is empty for a bounce, and the size is 0 if none is declared. */
    record Mail(String sender, long sizeBytes) implements SmtpCommand {}

    record Recipient(String address) implements SmtpCommand {}

    /** A line whose reply is the same in every state. */
    record Answered(SmtpReply reply) implements SmtpCommand {}

    /** The commands without arguments. */
    enum Plain implements SmtpCommand {
        DATA,
        RSET,
        STARTTLS,
        QUIT
    }
}
