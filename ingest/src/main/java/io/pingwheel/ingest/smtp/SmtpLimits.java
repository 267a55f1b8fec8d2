package io.pingwheel.ingest.smtp;

/** The bounds of the SMTP port. {@link SmtpReply} has the refusal for each. */
final class SmtpLimits {
    static final int MESSAGE_BYTES_MAX = 32 * 1024 * 1024;
    static final int COMMAND_BYTES_MAX = 4096;
    static final int CONNECTIONS_MAX = 1000;

    /** This and {@link #IDLE_MS_MAX} are the least that RFC 5321 allows. */
    static final int RECIPIENTS_MAX = 100;

    static final long IDLE_MS_MAX = 5 * 60_000;

    /** This is counted from the greeting or the last accepted message, so that a slow client cannot hold a connection. */
    static final long MESSAGE_MS_MAX = 15 * 60_000;

    /** This too is counted from the greeting or the last accepted message. */
    static final int COMMANDS_MAX = 500;

    private SmtpLimits() {}

    /** The memory for all the messages that are held whole. Decoding them takes a few times as much again. */
    static long heldBytesMax() {
        long share = Math.min(4L * MESSAGE_BYTES_MAX, Runtime.getRuntime().maxMemory() / 8);
        return Math.max(MESSAGE_BYTES_MAX, share);
    }
}
