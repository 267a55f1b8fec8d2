package io.pingwheel.ingest.smtp;

/** One line from a client, understood. */
sealed interface Command {
    record Hello(boolean extended) implements Command {}

    /** The sender is empty for a bounce, and the size is 0 if none is declared. */
    record Mail(String sender, long sizeBytes) implements Command {}

    record Recipient(String address) implements Command {}

    /** A line whose reply is the same in every state. */
    record Answered(Reply reply) implements Command {}

    /** The commands without arguments. */
    enum Plain implements Command {
        DATA,
        RSET,
        STARTTLS,
        QUIT
    }
}
