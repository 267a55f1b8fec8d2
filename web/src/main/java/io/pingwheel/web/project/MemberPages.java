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

    private Future<Void> show(PageRequest request) {
        if (!request.form().has("role")) {
            request.form().set("role", RoleChoice.value(MemberRole.MEMBER));
        }
        Optional<String> link = ShownOnce.take(request, LINK).map(token -> InvitationService.link(site, token));
        return members.list(request.projectId()).compose(all -> invitations
                .list(request.projectId())
                .compose(open -> request.show(
                        "project/members", new View(request.form(), all, open, link, invitations.canMail()))));
    }

    private Future<Void> submitInvitation(PageRequest request) {
        String email = request.form().text("email").isEmpty() ? null : AccountFields.email(request.form());
        return request.submit(() -> invite(request, RoleChoice.read(request.form()), email), () -> show(request));
    }

    private Future<Void> invite(PageRequest request, MemberRole role, @Nullable String email) {
        if (email != null && invitations.canMail()) {
            return invitations
                    .inviteByMail(request.caller(), role, email)
                    .compose(sent -> done(request, InvitationService.mailed(role), email));
        }
        return invitations.inviteByLink(request.caller(), role, email).compose(token -> {
            ShownOnce.put(request, LINK, token);
            return done(request, InvitationService.madeLink(role), email);
        });
    }

    private Future<Void> changeRole(PageRequest request) {
        MemberRole role = RoleChoice.read(request.form());
        return members.changeRole(request.caller(), NumericIds.inPath(request, "member"), role)
                .compose(before -> before.role() == role
                        ? request.redirect(request.project().path(PAGE))
                        : done(request, MemberService.gaveRole(role), before.email()));
    }

    private Future<Void> remove(PageRequest request) {
        long userId = NumericIds.inPath(request, "member");
        String next = userId == request.user().id() ? "/" : request.project().path(PAGE);
        return members.remove(request.caller(), userId)
                .compose(gone -> request.done(MemberService.REMOVED, gone.email(), next));
    }

    private Future<Void> revoke(PageRequest request) {
        return invitations
                .revoke(request.caller(), NumericIds.inPath(request, "invitation"))
                .compose(gone ->
                        done(request, InvitationService.revoked(gone.offer().role()), gone.email()));
    }

    private static Future<Void> done(PageRequest request, AuditAction action, @Nullable String email) {
        return request.done(
                action, Objects.requireNonNullElse(email, ""), request.project().path(PAGE));
    }
}
