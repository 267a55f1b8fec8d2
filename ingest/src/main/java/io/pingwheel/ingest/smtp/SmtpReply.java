package io.pingwheel.ingest.smtp;

/** Every reply with a fixed text. None repeats what the client sent: addresses are secrets. */
enum SmtpReply {
    OK("250 2.0.0 OK"),
    PARTLY_READ("250 2.6.0 OK, but broken or too deeply nested parts were not searched for keywords"),
    HELP("214 2.0.0 Send mail to <uuid>@ or <ping-key>+<slug>@ this domain to ping a check"),
    START_TLS("220 2.0.0 Ready to start TLS"),
    BYE("221 2.0.0 Bye"),
    CANNOT_VERIFY("252 2.5.0 Addresses are verified by RCPT"),
    SEND_DATA("354 End data with <CR><LF>.<CR><LF>"),
    STOPPING("421 4.3.2 Shutting down, try again later"),
    TOO_MANY_CONNECTIONS("421 4.3.2 Too many connections, try again later"),
    TOO_MANY_COMMANDS("421 4.7.0 Too many commands without a message"),
    IDLE("421 4.4.2 Idle for too long"),
    TOO_SLOW("421 4.4.2 Too long without a whole message"),
    CANNOT_LOOK_UP("451 4.3.0 Cannot look up the check, try again later"),
    CANNOT_STORE("451 4.3.0 Cannot store the ping, try again later"),
    NO_MEMORY("452 4.3.1 Too much mail in progress, try again later"),
    TOO_MANY_RECIPIENTS("452 4.5.3 Too many recipients"),
    UNKNOWN_COMMAND("500 5.5.2 Command not recognized"),
    LINE_TOO_LONG("500 5.5.2 Command line too long"),
    CONTROL_CHARACTER("500 5.5.2 Control character in command"),
    MAIL_SYNTAX("501 5.5.4 Syntax: MAIL FROM:<address> [SIZE=bytes]"),
    RCPT_SYNTAX("501 5.5.4 Syntax: RCPT TO:<address>"),
    NOT_IMPLEMENTED("502 5.5.1 Command not implemented"),
    NO_AUTH("502 5.5.1 No login is needed, turn authentication off"),
    NO_TLS("502 5.5.1 STARTTLS is not available"),
    NEED_HELLO("503 5.5.1 Send EHLO or HELO first"),
    NEED_MAIL("503 5.5.1 Send MAIL first"),
    NEED_RECIPIENT("503 5.5.1 No recipient has been accepted"),
    NESTED_MAIL("503 5.5.1 A message is already in progress"),
    OTHER_DOMAIN("550 5.7.1 Not the domain of this server's checks, and mail is never relayed"),
    INVALID_MAILBOX("550 5.1.1 Invalid mailbox, use <uuid>@ or <ping-key>+<slug>@"),
    NO_SUCH_CHECK("550 5.1.1 No such check"),
    AMBIGUOUS_SLUG("550 5.1.4 Several checks have this slug"),
    TOO_LARGE("552 5.3.4 Message is larger than " + SmtpLimits.MESSAGE_BYTES_MAX + " bytes");

    private final String line;

    SmtpReply(String text) {
        line = text + "\r\n";
    }

    String line() {
        return line;
    }
}
