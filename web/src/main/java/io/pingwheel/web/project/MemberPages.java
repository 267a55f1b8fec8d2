package io.pingwheel.web.project;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.project.InvitationService;
import io.pingwheel.control.project.MemberService;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.account.Invitation;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.web.account.AccountFields;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A project's members, and inviting more. */
public final class MemberPages {
    private static final String PAGE = "/settings/members";
    private static final String PATH = "/p/:project" + PAGE;
    private static final String LINK = "invitation";

    private final SiteRoot site;
    private final MemberService members;
    private final InvitationService invitations;

    /** The link is that of an invitation that has just been made. */
    public record View(
            Form form,
            List<Members.Member> members,
            List<Invitation> invitations,
            Optional<String> link,
            boolean canMail) {}

    public MemberPages(Control control) {
        site = control.site();
        members = control.members();
        invitations = control.invitations();
    }

    public List<Page> pages() {
        return List.of(
                Page.get(PATH, Page.Needs.READ_ONLY, this::show),
                Page.post(PATH, Page.Needs.MANAGER, this::submitInvitation),
                Page.post(PATH + "/:member/role", Page.Needs.MANAGER, this::changeRole),
                Page.post(PATH + "/:member/remove", Page.Needs.MANAGER, this::remove),
                Page.post("/p/:project/settings/invitations/:invitation/revoke", Page.Needs.MANAGER, this::revoke));
    }

    private Future<Void> show(PageRequest visit) {
        if (!visit.form().has("role")) {
            visit.form().set("role", RoleChoice.value(MemberRole.MEMBER));
        }
        Optional<String> link = ShownOnce.take(visit, LINK).map(token -> InvitationService.link(site, token));
        return members.list(visit.projectId()).compose(all -> invitations
                .list(visit.projectId())
                .compose(open ->
                        visit.show("project/members", new View(visit.form(), all, open, link, invitations.canMail()))));
    }

    private Future<Void> submitInvitation(PageRequest visit) {
        String email = visit.form().text("email").isEmpty() ? null : AccountFields.email(visit.form());
        return visit.submit(() -> invite(visit, RoleChoice.read(visit.form()), email), () -> show(visit));
    }

    private Future<Void> invite(PageRequest visit, MemberRole role, @Nullable String email) {
        if (email != null && invitations.canMail()) {
            return invitations
                    .inviteByMail(visit.caller(), role, email)
                    .compose(sent -> done(visit, InvitationService.mailed(role), email));
        }
        return invitations.inviteByLink(visit.caller(), role, email).compose(token -> {
            ShownOnce.put(visit, LINK, token);
            return done(visit, InvitationService.madeLink(role), email);
        });
    }

    private Future<Void> changeRole(PageRequest visit) {
        MemberRole role = RoleChoice.read(visit.form());
        return members.changeRole(visit.caller(), NumericIds.inPath(visit, "member"), role)
                .compose(before -> before.role() == role
                        ? visit.redirect(visit.project().path(PAGE))
                        : done(visit, MemberService.gaveRole(role), before.email()));
    }

    private Future<Void> remove(PageRequest visit) {
        long userId = NumericIds.inPath(visit, "member");
        String next = userId == visit.user().id() ? "/" : visit.project().path(PAGE);
        return members.remove(visit.caller(), userId)
                .compose(gone -> visit.done(MemberService.REMOVED, gone.email(), next));
    }

    private Future<Void> revoke(PageRequest visit) {
        return invitations
                .revoke(visit.caller(), NumericIds.inPath(visit, "invitation"))
                .compose(gone ->
                        done(visit, InvitationService.revoked(gone.offer().role()), gone.email()));
    }

    private static Future<Void> done(PageRequest visit, AuditAction action, @Nullable String email) {
        return visit.done(
                action, Objects.requireNonNullElse(email, ""), visit.project().path(PAGE));
    }
}
