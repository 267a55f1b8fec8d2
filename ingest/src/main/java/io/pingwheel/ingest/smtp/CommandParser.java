package io.pingwheel.ingest.smtp;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a command line. It forgives what devices and scripts get wrong: case, spaces and missing angle brackets. */
final class CommandParser {
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0a-\\x1f\\x7f]");
    private static final Pattern SIZE = Pattern.compile("(?:^|\\s)SIZE=(\\S*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int LONG_DIGITS_MAX = 18;

    private record Envelope(String address, String parameters) {}

    private CommandParser() {}

    static SmtpCommand parse(String rawLine) {
        String line = rawLine.strip();
        if (CONTROL.matcher(line).find()) {
            return new SmtpCommand.Answered(SmtpReply.CONTROL_CHARACTER);
        }
        int verbEnd = wordEnd(line);
        String argument = line.substring(verbEnd).strip();
        return switch (line.substring(0, verbEnd).toUpperCase(Locale.ROOT)) {
            case "EHLO" -> new SmtpCommand.Hello(true);
            case "HELO" -> new SmtpCommand.Hello(false);
            case "MAIL" -> mail(envelope("FROM", argument));
            case "RCPT" -> recipient(envelope("TO", argument));
            case "DATA" -> SmtpCommand.Plain.DATA;
            case "RSET" -> SmtpCommand.Plain.RSET;
            case "STARTTLS" -> SmtpCommand.Plain.STARTTLS;
            case "QUIT" -> SmtpCommand.Plain.QUIT;
            case "NOOP" -> new SmtpCommand.Answered(SmtpReply.OK);
            case "HELP" -> new SmtpCommand.Answered(SmtpReply.HELP);
            case "VRFY" -> new SmtpCommand.Answered(SmtpReply.CANNOT_VERIFY);
            case "AUTH" -> new SmtpCommand.Answered(SmtpReply.NO_AUTH);
            case "EXPN", "BDAT", "ETRN", "TURN" -> new SmtpCommand.Answered(SmtpReply.NOT_IMPLEMENTED);
            default -> new SmtpCommand.Answered(SmtpReply.UNKNOWN_COMMAND);
        };
    }

    private static SmtpCommand mail(@Nullable Envelope from) {
        if (from == null) {
            return new SmtpCommand.Answered(SmtpReply.MAIL_SYNTAX);
        }
        Matcher size = SIZE.matcher(from.parameters());
        String digits = size.find() ? size.group(1) : "0";
        if (!DIGITS.matcher(digits).matches()) {
            return new SmtpCommand.Answered(SmtpReply.MAIL_SYNTAX);
        }
        return new SmtpCommand.Mail(
                from.address(), digits.length() > LONG_DIGITS_MAX ? Long.MAX_VALUE : Long.parseLong(digits));
    }

    private static SmtpCommand recipient(@Nullable Envelope to) {
        return to == null || to.address().isEmpty()
                ? new SmtpCommand.Answered(SmtpReply.RCPT_SYNTAX)
                : new SmtpCommand.Recipient(to.address());
    }

    private static @Nullable Envelope envelope(String keyword, String argument) {
        int colon = argument.indexOf(':');
        if (colon < 0 || !argument.substring(0, colon).strip().equalsIgnoreCase(keyword)) {
            return null;
        }
        String path = argument.substring(colon + 1).strip();
        int open = path.indexOf('<');
        if (open < 0) {
            int end = wordEnd(path);
            return new Envelope(path.substring(0, end), path.substring(end));
        }
        int close = closingBracket(path, open);
        if (close < 0) {
            return null;
        }
        String address = path.substring(open + 1, close).strip();
        // A source route, as in <@relay:user@host>, is to be ignored.
        int start = address.startsWith("@") ? address.indexOf(':') + 1 : 0;
        return new Envelope(address.substring(start), path.substring(close + 1));
    }

    private static int closingBracket(String path, int open) {
        boolean quoted = false;
        int at = open;
        while (at < path.length() && (quoted || path.charAt(at) != '>')) {
            quoted ^= path.charAt(at) == '"';
            at += quoted && path.charAt(at) == '\\' ? 2 : 1;
        }
        return at < path.length() ? at : -1;
    }

    private static int wordEnd(String text) {
        int end = 0;
        while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
            end++;
        }
        return end;
    }
}
