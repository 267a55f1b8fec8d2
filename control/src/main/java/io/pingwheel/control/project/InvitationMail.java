package io.pingwheel.control.project;

import io.pingwheel.core.Words;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.outbound.mail.Mail;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import java.util.UUID;

/** The mail that carries an invitation's link. */
final class InvitationMail {
    private InvitationMail() {}

    static Mail of(Mailbox to, String inviter, String project, MemberRole role, String link) {
        String offer = inviter + " invites you to “" + project + "” on Pingwheel, as " + RoleNames.noun(role) + ".";
        String terms = "The link works once, for " + Words.count(Invitations.LIFE.toDays(), "day")
                + ". If you did not expect it, you need do nothing.";
        return new Mail(
                UUID.randomUUID(),
                to,
                "Join " + project + " on Pingwheel",
                offer + "\n\n" + link + "\n\n" + terms,
                "<p>%s</p>\n<p><a href=\"%s\">Accept the invitation</a></p>\n<p>%s</p>"
                        .formatted(Escapes.html(offer), link, terms));
    }
}
