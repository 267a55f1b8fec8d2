package io.pingwheel.notifier.delivery;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.kinds.email.AlertMail;
import io.pingwheel.outbound.mail.Mail;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.channel.ChannelProject;
import io.pingwheel.store.channel.OwnerMails;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Mails owners about their failing and disabled channels, and operators about the self-check, through the operator's relay. */
final class OwnerMailer {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Notifier");

    /** This is as long as mail servers keep trying, and it outlasts a weekend. */
    private static final Duration GIVE_UP_AFTER = Duration.ofDays(5);

    private final OwnerMails mails;
    private final Optional<Mailer> mailer;
    private final SiteRoot site;
    private final RandomGenerator random;
    private final FailureLog failures = new FailureLog(LOG, "mail an owner or an operator");

    OwnerMailer(OwnerMails mails, Optional<Mailer> mailer, SiteRoot site, RandomGenerator random) {
        this.mails = mails;
        this.mailer = mailer;
        this.site = site;
        this.random = random;
    }

    /** Tries each mail that is due, one at a time. It fails only if PostgreSQL does. */
    Future<Void> sendDue() {
        return mails.claim().compose(found -> found.map(mail -> send(mail).compose(done -> sendDue()))
                .orElseGet(Future::succeededFuture));
    }

    private Future<Void> send(OwnerMails.Waiting mail) {
        Message message = mail.about()
                .map(about -> new Messages(site, about.project())
                        .notice(
                                mail.id(),
                                mail.alert(),
                                about.channel().uuid(),
                                about.channel().label()))
                .orElseGet(() ->
                        new Messages(site, new ChannelProject("", "")).selfCheck(mail.id(), mail.alert(), mail.id()));
        if (mailer.isEmpty()) {
            LOG.warn(
                    "PINGWHEEL_MAIL_URL is not set, so {} is not mailed: {}. {}",
                    mail.address(),
                    message.title(),
                    message.text());
            return mails.remove(mail);
        }
        return Future.succeededFuture(mail.address())
                .compose(address -> mailer.get().send(write(mail, message, Mailbox.parse(address))))
                .transform(sent -> {
                    failures.note(sent);
                    if (sent.succeeded()) {
                        return mails.remove(mail);
                    }
                    if (mail.waitedMs() < GIVE_UP_AFTER.toMillis()) {
                        return mails.putOff(mail, Pacing.backOffMs(mail.attempts(), random));
                    }
                    LOG.error("Gave up mailing {}: {}", mail.address(), message.title());
                    return mails.remove(mail);
                });
    }

    private Mail write(OwnerMails.Waiting mail, Message message, Mailbox to) {
        return mail.about()
                .map(about -> AlertMail.forOwner(
                        message,
                        site.url() + "/p/" + about.projectUuid() + "/channels/"
                                + about.channel().uuid(),
                        to))
                .orElseGet(() -> AlertMail.forOperator(message, to));
    }
}
