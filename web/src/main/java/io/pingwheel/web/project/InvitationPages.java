package io.pingwheel.web.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.NewAccount;
import io.pingwheel.control.project.InvitationService;
import io.pingwheel.store.account.Invitation;
import io.pingwheel.store.account.Membership;
import io.pingwheel.web.account.AccountFields;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.util.List;
import java.util.function.BiFunction;

/** Accepting an invitation. Opening its link changes nothing, so a mail scanner cannot use it up. */
public final class InvitationPages {
    private final InvitationService invitations;

    /** The page of an open invitation. */
    public record View(Form form, Invitation invitation) {
        public String signInPath(String here) {
            return "/sign-in?next=" + URLEncoder.encode(here, UTF_8);
        }
    }

    public InvitationPages(Control control) {
        invitations = control.invitations();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/invitations/:token", Page.Needs.ANYONE, visit -> open(visit, this::show)),
                Page.post("/invitations/:token", Page.Needs.ANYONE, visit -> open(visit, this::accept)));
    }

    /** The invitation stays open if the visitor has its role already, as an inviter who tries the link does. */
    private Future<Void> open(PageRequest visit, BiFunction<PageRequest, Invitation, Future<Void>> then) {
        return invitations.byToken(visit.path("token")).compose(invitation -> {
            Membership offer = invitation.offer();
            return visit.memberships().stream()
                            .anyMatch(held -> held.projectId() == offer.projectId()
                                    && held.role().includes(offer.role()))
                    ? visit.redirect(
                            offer.path("/checks"), "You are in this project already. The invitation is still open.")
                    : then.apply(visit, invitation);
        });
    }

    private Future<Void> show(PageRequest visit, Invitation invitation) {
        return visit.show("project/invitation", new View(visit.form(), invitation));
    }

    private Future<Void> accept(PageRequest visit, Invitation invitation) {
        if (visit.signedIn().isEmpty()) {
            return register(visit, invitation);
        }
        return invitations
                .accept(invitation, visit.user())
                .compose(user -> visit.redirect(
                        invitation.offer().path("/checks"),
                        "Joined the project “" + invitation.offer().projectName() + "”."));
    }

    private Future<Void> register(PageRequest visit, Invitation invitation) {
        Form form = visit.form();
        if (invitation.email() != null) {
            form.set("email", invitation.email());
        }
        NewAccount account = AccountFields.newAccount(form);
        return visit.submit(
                () -> invitations
                        .acceptAsNewAccount(invitation, account)
                        .compose(user -> visit.signIn(user, invitation.offer().path("/checks"))),
                () -> show(visit, invitation));
    }
}
