package io.pingwheel.notifier.kinds.email;

import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.FailureLog;
import io.vertx.ext.mail.SMTPException;
import java.util.regex.Pattern;

/**
 * Works out what a failed mail means. The step at which a relay refuses says little: Postfix and Exim refuse a sender or relaying
 * in reply to a recipient, and Microsoft refuses a sender or a quota after the text. So only clear cases are final.
 */
record SmtpRefusal(Outcome outcome, Scope scope) {
    /** Postfix, Gmail and Microsoft say with 5.1.1 or 5.1.10 that there is no such mailbox. */
    private static final Pattern NO_SUCH_MAILBOX = Pattern.compile("\\b55\\d[ -]5\\.1\\.(1|10)\\b");

    private static final Pattern RELAYS_FAULT = Pattern.compile(
            "(?i)sender|send ?as|from address|relay(ing)? |quota|sending limit|rate.?limit|throttl|too many|authenticat"
                    + "|\\b5\\.(3\\.1|4\\.5|7\\.60)\\b");

    private static final Pattern MAILBOX_FULL =
            Pattern.compile("(?i)\\b[45]\\.2\\.2\\b|(mail|in)box (is )?full|over ?quota");

    /** Addresses are removed from a reply before it is matched, since one could contain a word of these patterns. */
    private static final Pattern ADDRESS = Pattern.compile("\\S+@\\S+");

    /** Whom else a failure is likely to hit. */
    enum Scope {
        /** Every recipient: the relay is away, or has refused the login or the sender. */
        RELAY,
        /** This recipient, with any message. */
        MAILBOX,
        /** This one mail. */
        MAIL
    }

    static SmtpRefusal of(Throwable failure, String recipient) {
        String reply = FailureLog.describe(failure);
        if (!(failure instanceof SMTPException refusal)) {
            // A relay that hangs may do so for one recipient only.
            return new SmtpRefusal(new Outcome.Retry(reply), Scope.MAIL);
        }
        String reason = recipient + ": " + reply;
        String words = ADDRESS.matcher(reply).replaceAll("");
        boolean mayPass = !refusal.isPermanent() || RELAYS_FAULT.matcher(words).find();
        // The mail client names the step that failed only in its message.
        if (reply.startsWith("recipient address not accepted")) {
            boolean gone = !mayPass && NO_SUCH_MAILBOX.matcher(words).find();
            return new SmtpRefusal(gone ? new Outcome.Broken(reason) : new Outcome.Retry(reason), Scope.MAILBOX);
        }
        if (!reply.startsWith("sending data failed") && !reply.startsWith("DATA command not accepted")) {
            return new SmtpRefusal(new Outcome.Retry(reply), Scope.RELAY);
        }
        if (MAILBOX_FULL.matcher(words).find()) {
            return new SmtpRefusal(new Outcome.Retry(reason), Scope.MAILBOX);
        }
        return new SmtpRefusal(mayPass ? new Outcome.Retry(reason) : new Outcome.Rejected(reason), Scope.MAIL);
    }
}
