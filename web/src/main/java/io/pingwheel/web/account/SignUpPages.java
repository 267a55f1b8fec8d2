package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.NewAccount;
import io.pingwheel.control.account.SignUpService;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;

/** Creating an account: the first one behind the set-up link, and others through open registration. */
public final class SignUpPages {
    private static final String FIRST_PAGE = "/projects/new";

    private final SignUpService signUp;
    private final boolean hasRelay;

    /** With a relay, the form asks for the address alone. */
    public record View(Form form, boolean hasRelay) {}

    public SignUpPages(Control control) {
        signUp = control.signUp();
        hasRelay = control.options().notifier().mail().isPresent();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/setup/:token", Page.Needs.ANYONE, behindSetupLink(SignUpPages::showSetup)),
                Page.post("/setup/:token", Page.Needs.ANYONE, behindSetupLink(this::setUp)),
                Page.get("/sign-up", Page.Needs.ANYONE, whileOpen(this::show)),
                Page.post("/sign-up", Page.Needs.ANYONE, whileOpen(hasRelay ? this::mailLink : this::register)),
                Page.get("/sign-up/:token", Page.Needs.ANYONE, visit -> passwordPage(visit)
                        .compose(page -> page.show(visit))),
                Page.post("/sign-up/:token", Page.Needs.ANYONE, visit -> passwordPage(visit)
                        .compose(page -> page.submit(visit, password -> confirm(visit, password)))));
    }

    private Function<PageRequest, Future<Void>> behindSetupLink(Function<PageRequest, Future<Void>> handler) {
        return visit -> signUp.requireSetupLink(visit.path("token")).compose(valid -> handler.apply(visit));
    }

    private static Future<Void> showSetup(PageRequest visit) {
        return visit.show("account/setup", visit.form());
    }

    private Future<Void> setUp(PageRequest visit) {
        NewAccount account = AccountFields.newAccount(visit.form());
        return visit.submit(
                () -> signUp.setUp(visit.path("token"), account)
                        .compose(admission -> SignInPages.enter(visit, admission, "/")),
                () -> showSetup(visit));
    }

    private Function<PageRequest, Future<Void>> whileOpen(Function<PageRequest, Future<Void>> handler) {
        return visit -> signUp.requireOpen().compose(open -> handler.apply(visit));
    }

    private Future<Void> show(PageRequest visit) {
        return visit.show("account/sign-up", new View(visit.form(), hasRelay));
    }

    private Future<Void> register(PageRequest visit) {
        NewAccount account = AccountFields.newAccount(visit.form());
        visit.form().whenRefused("email", "This address has an account already.");
        return visit.submit(
                () -> signUp.register(account, visit.client())
                        .compose(admission -> SignInPages.enter(visit, admission, FIRST_PAGE)),
                () -> show(visit));
    }

    private Future<Void> mailLink(PageRequest visit) {
        String email = AccountFields.email(visit.form());
        return visit.submit(
                () -> signUp.mailLink(email, visit.client())
                        .compose(allowed ->
                                visit.redirect("/sign-in", "A link is on its way. Open it to finish signing up.")),
                () -> show(visit));
    }

    private Future<NewPassword> passwordPage(PageRequest visit) {
        return signUp.addressOf(visit.path("token"))
                .map(email -> new NewPassword(visit.form(), email, "Choose a password", "Create account"));
    }

    private Future<Void> confirm(PageRequest visit, String password) {
        return signUp.confirm(visit.path("token"), password, AccountFields.zone(visit.form()))
                .compose(admission -> admission.isPresent()
                        ? SignInPages.enter(visit, admission.get(), FIRST_PAGE)
                        : visit.redirect("/sign-in", "That address has an account already."));
    }
}
