package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.PasswordResetService;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;

/** Asking for a link that resets a password, and choosing the new password behind it. */
public final class ResetPages {
    private final PasswordResetService resets;
    private final boolean hasRelay;

    /** Without a relay, the page says whom to ask. */
    public record View(Form form, boolean hasRelay) {}

    public ResetPages(Control control) {
        resets = control.passwordResets();
        hasRelay = control.options().notifier().mail().isPresent();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/reset", Page.Needs.ANYONE, this::show),
                Page.post("/reset", Page.Needs.ANYONE, hasRelay ? this::mailLink : this::show),
                Page.get("/reset/:token", Page.Needs.ANYONE, request -> passwordPage(request)
                        .compose(page -> page.show(request))),
                Page.post("/reset/:token", Page.Needs.ANYONE, request -> passwordPage(request)
                        .compose(page -> page.submit(request, password -> reset(request, password)))));
    }

    private Future<Void> show(PageRequest request) {
        return request.show("account/reset", new View(request.form(), hasRelay));
    }

    private Future<Void> mailLink(PageRequest request) {
        String email = AccountFields.email(request.form());
        return request.submit(
                () -> resets.mailLink(email, request.client())
                        .compose(allowed -> request.redirect(
                                "/sign-in",
                                "If that address has an account, a link is on its way. It works for an hour.")),
                () -> show(request));
    }

    private Future<NewPassword> passwordPage(PageRequest request) {
        return resets.accountOf(request.path("token"))
                .map(user -> new NewPassword(request.form(), user.email(), "Choose a new password", "Set password"));
    }

    private Future<Void> reset(PageRequest request, String password) {
        return resets.reset(request.path("token"), password)
                .compose(outcome -> SignInPages.enter(request, outcome, ""));
    }
}
