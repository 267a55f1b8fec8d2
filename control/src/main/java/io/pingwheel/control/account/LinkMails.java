package io.pingwheel.control.account;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.outbound.mail.Mail;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Mails a link through the operator's relay, to an address that a stranger may have typed. */
final class LinkMails {
    private static final Logger LOG = LoggerFactory.getLogger(LinkMails.class);

    private final Optional<Mailer> mailer;
    private final Database database;
    private final FailureLog failures = new FailureLog(LOG, "send an account's mail");

    /** The text stands before the link. */
    record Letter(String subject, String text, String link) {}

    LinkMails(ControlContext context) {
        mailer = context.options().notifier().mail().map(relay -> Mailer.trusted(context.vertx(), relay));
        database = context.database();
    }

    static Refusal spent() {
        return new Refusal(Refusal.Kind.EXPIRED, "this link has been used or has expired. Ask for a new one");
    }

    /** Uses up a link and gives its subject, or fails if it is spent. */
    static Future<String> redeem(Sql sql, LinkTokens.Purpose purpose, String token) {
        return LinkTokens.redeem(sql, purpose, token).map(subject -> subject.orElseThrow(LinkMails::spent));
    }

    /**
     * Succeeds once the rate limits allow a mail. It is written and sent after that, so that neither the answer nor its time
     * tells whether the address has an account.
     */
    Future<Void> send(InetAddress client, String email, Supplier<Future<Optional<Letter>>> writer) {
        Mailbox to;
        try {
            to = Mailbox.parse(email);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Refusal.Kind.MALFORMED, "email", "is not an address that mail can be sent to");
        }
        List<RateLimit.Counter> counters = List.of(
                RateLimit.REQUEST_FROM_CLIENT.of(RateLimit.network(client)),
                RateLimit.MAIL_TO_ADDRESS.of(to.address()));
        return RateLimit.count(database, counters).onSuccess(allowed -> writer.get()
                .onFailure(failures::failed)
                .onSuccess(written -> written.ifPresent(letter ->
                        mailer.orElseThrow().send(mail(to, letter)).onComplete(sent -> failures.note(sent)))));
    }

    private static Mail mail(Mailbox to, Letter letter) {
        String ending = "If you did not ask for this, ignore this mail. Nothing has changed.";
        String link = Escapes.html(letter.link());
        return new Mail(
                UUID.randomUUID(),
                to,
                letter.subject(),
                letter.text() + "\n\n" + letter.link() + "\n\n" + ending,
                "<p>%s</p>\n<p><a href=\"%s\">%s</a></p>\n<p>%s</p>"
                        .formatted(Escapes.html(letter.text()), link, link, ending));
    }
}
