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
                Page.get("/invitations/:token", Page.Needs.ANYONE, request -> open(request, this::show)),
                Page.post("/invitations/:token", Page.Needs.ANYONE, request -> open(request, this::accept)));
    }

    /** The invitation stays open if the visitor has its role already, as an inviter who tries the link does. */
    private Future<Void> open(PageRequest request, BiFunction<PageRequest, Invitation, Future<Void>> then) {
        return invitations.byToken(request.path("token")).compose(invitation -> {
            Membership offer = invitation.offer();
            return request.memberships().stream()
                            .anyMatch(held -> held.projectId() == offer.projectId()
                                    && held.role().includes(offer.role()))
                    ? request.redirect(
                            offer.path("/checks"), "You are in this project already. The invitation is still open.")
                    : then.apply(request, invitation);
        });
    }

    private Future<Void> show(PageRequest request, Invitation invitation) {
        return request.show("project/invitation", new View(request.form(), invitation));
    }

    private Future<Void> accept(PageRequest request, Invitation invitation) {
        if (request.signedIn().isEmpty()) {
            return register(request, invitation);
        }
        return invitations
                .accept(invitation, request.user())
                .compose(user -> request.redirect(
                        invitation.offer().path("/checks"),
                        "Joined the project “" + invitation.offer().projectName() + "”."));
    }

    private Future<Void> register(PageRequest request, Invitation invitation) {
        Form form = request.form();
        if (invitation.email() != null) {
            form.set("email", invitation.email());
        }
        NewAccount account = AccountFields.newAccount(form);
        return request.submit(
                () -> invitations
                        .acceptAsNewAccount(invitation, account)
                        .compose(user -> request.signIn(user, invitation.offer().path("/checks"))),
                () -> show(request, invitation));
    }
}
