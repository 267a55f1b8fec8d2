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
                Page.get("/reset/:token", Page.Needs.ANYONE, visit -> passwordPage(visit)
                        .compose(page -> page.show(visit))),
                Page.post("/reset/:token", Page.Needs.ANYONE, visit -> passwordPage(visit)
                        .compose(page -> page.submit(visit, password -> reset(visit, password)))));
    }

    private Future<Void> show(PageRequest visit) {
        return visit.show("account/reset", new View(visit.form(), hasRelay));
    }

    private Future<Void> mailLink(PageRequest visit) {
        String email = AccountFields.email(visit.form());
        return visit.submit(
                () -> resets.mailLink(email, visit.client())
                        .compose(allowed -> visit.redirect(
                                "/sign-in",
                                "If that address has an account, a link is on its way. It works for an hour.")),
                () -> show(visit));
    }

    private Future<NewPassword> passwordPage(PageRequest visit) {
        return resets.accountOf(visit.path("token"))
                .map(user -> new NewPassword(visit.form(), user.email(), "Choose a new password", "Set password"));
    }

    private Future<Void> reset(PageRequest visit, String password) {
        return resets.reset(visit.path("token"), password)
                .compose(admission -> SignInPages.enter(visit, admission, ""));
    }
}
