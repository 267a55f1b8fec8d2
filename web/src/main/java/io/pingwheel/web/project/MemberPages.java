package io.pingwheel.web.project;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.Invitation;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.account.AccountFields;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A project's members, and inviting more. */
public final class MemberPages {
    private static final Logger LOG = LoggerFactory.getLogger(MemberPages.class);
    private static final String PAGE = "/settings/members";
    private static final String PATH = "/p/:project" + PAGE;
    private static final String LINK = "invitation";

    private final Database database;
    private final SiteRoot site;
    private final MemberService team;
    private final Optional<Mailer> mailer;
    private final FailureLog trouble = new FailureLog(LOG, "mail an invitation");

    /** The link is that of an invitation that has just been made. */
    public record View(
            Form form,
            List<Members.Member> members,
            List<Invitation> invitations,
            Optional<String> link,
            boolean canMail) {}

    public MemberPages(Control control) {
        database = control.context().database();
        site = control.site();
        team = new MemberService(database);
        mailer = control.options()
                .notifier()
                .mail()
                .map(relay -> Mailer.trusted(control.context().vertx(), relay));
    }

    public List<Page> pages() {
        return List.of(
                Page.get(PATH, Page.Needs.READ_ONLY, this::show),
                Page.post(PATH, Page.Needs.MANAGER, this::invite),
                Page.post(PATH + "/:member/role", Page.Needs.MANAGER, this::changeRole),
                Page.post(PATH + "/:member/remove", Page.Needs.MANAGER, this::remove),
                Page.post("/p/:project/settings/invitations/:invitation/revoke", Page.Needs.MANAGER, this::revoke));
    }

    private Future<Void> show(PageRequest visit) {
        if (!visit.form().has("role")) {
            visit.form().set("role", RoleLabels.value(MemberRole.MEMBER));
        }
        Optional<String> link = ShownOnce.take(visit, LINK).map(token -> InvitationPages.link(site, token));
        return Members.ofProject(database, visit.projectId())
                .compose(members -> Invitations.ofProject(database, visit.projectId())
                        .compose(open -> visit.show(
                                "project/members", new View(visit.form(), members, open, link, mailer.isPresent()))));
    }

    private Future<Void> invite(PageRequest visit) {
        Form form = visit.form();
        String email = form.text("email").isEmpty() ? null : AccountFields.email(form);
        return visit.submit(
                () -> {
                    MemberRole role = RoleLabels.read(form);
                    return email == null || mailer.isEmpty()
                            ? inviteByLink(visit, role, email)
                            : inviteByMail(visit, role, email, mailer.get());
                },
                () -> show(visit));
    }

    private Future<Void> inviteByLink(PageRequest visit, MemberRole role, @Nullable String email) {
        return team.invite(visit.projectId(), visit.user(), role, email).compose(token -> {
            ShownOnce.put(visit, LINK, token);
            return done(
                    visit,
                    "Made an invitation link for " + RoleLabels.noun(role),
                    Objects.requireNonNullElse(email, ""));
        });
    }

    private Future<Void> inviteByMail(PageRequest visit, MemberRole role, String email, Mailer relay) {
        Mailbox to;
        try {
            to = Mailbox.parse(email);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("email", "is not an address that mail can be sent to");
        }
        return team.invite(visit.projectId(), visit.user(), role, email)
                .compose(token -> relay.send(InvitationMail.of(
                                to,
                                visit.user(),
                                visit.project().projectName(),
                                role,
                                InvitationPages.link(site, token)))
                        .andThen(trouble::note)
                        .recover(failure -> Invitations.deleteByToken(database, token)
                                .compose(deleted -> Future.failedFuture(notSent()))))
                .compose(sent -> done(visit, "Mailed an invitation as " + RoleLabels.noun(role) + " to", email));
    }

    private Future<Void> changeRole(PageRequest visit) {
        MemberRole role = RoleLabels.read(visit.form());
        return team.change(visit.projectId(), visit.user(), NumericIds.inPath(visit, "member"), role)
                .compose(before -> before.role() == role
                        ? visit.redirect(visit.project().path(PAGE))
                        : done(visit, "Gave the role " + RoleLabels.label(role) + " to", before.email()));
    }

    private Future<Void> remove(PageRequest visit) {
        return team.change(visit.projectId(), visit.user(), NumericIds.inPath(visit, "member"), null)
                .compose(gone -> visit.done(
                        "Removed the member",
                        gone.email(),
                        gone.userId() == visit.user().id()
                                ? "/"
                                : visit.project().path(PAGE)));
    }

    private Future<Void> revoke(PageRequest visit) {
        return team.revoke(visit.projectId(), visit.user(), NumericIds.inPath(visit, "invitation"))
                .compose(gone -> done(
                        visit,
                        "Revoked an invitation for "
                                + RoleLabels.noun(gone.offer().role()),
                        Objects.requireNonNullElse(gone.email(), "")));
    }

    private static Refusal notSent() {
        return new Refusal(
                Refusal.Kind.PROVIDER_FAILED,
                "the mail could not be sent. Try again, or leave the address out to get a link");
    }

    private static Future<Void> done(PageRequest visit, String action, String target) {
        return visit.done(action, target, visit.project().path(PAGE));
    }
}
