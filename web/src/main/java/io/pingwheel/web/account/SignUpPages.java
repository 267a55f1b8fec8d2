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
                Page.get("/sign-up/:token", Page.Needs.ANYONE, request -> passwordPage(request)
                        .compose(page -> page.show(request))),
                Page.post("/sign-up/:token", Page.Needs.ANYONE, request -> passwordPage(request)
                        .compose(page -> page.submit(request, password -> confirm(request, password)))));
    }

    private Function<PageRequest, Future<Void>> behindSetupLink(Function<PageRequest, Future<Void>> handler) {
        return request -> signUp.requireSetupLink(request.path("token")).compose(valid -> handler.apply(request));
    }

    private static Future<Void> showSetup(PageRequest request) {
        return request.show("account/setup", request.form());
    }

    private Future<Void> setUp(PageRequest request) {
        NewAccount account = AccountFields.newAccount(request.form());
        return request.submit(
                () -> signUp.setUp(request.path("token"), account)
                        .compose(outcome -> SignInPages.enter(request, outcome, "/")),
                () -> showSetup(request));
    }

    private Function<PageRequest, Future<Void>> whileOpen(Function<PageRequest, Future<Void>> handler) {
        return request -> signUp.requireOpen().compose(open -> handler.apply(request));
    }

    private Future<Void> show(PageRequest request) {
        return request.show("account/sign-up", new View(request.form(), hasRelay));
    }

    private Future<Void> register(PageRequest request) {
        NewAccount account = AccountFields.newAccount(request.form());
        request.form().whenRefused("email", "This address has an account already.");
        return request.submit(
                () -> signUp.register(account, request.client())
                        .compose(outcome -> SignInPages.enter(request, outcome, FIRST_PAGE)),
                () -> show(request));
    }

    private Future<Void> mailLink(PageRequest request) {
        String email = AccountFields.email(request.form());
        return request.submit(
                () -> signUp.mailLink(email, request.client())
                        .compose(allowed ->
                                request.redirect("/sign-in", "A link is on its way. Open it to finish signing up.")),
                () -> show(request));
    }

    private Future<NewPassword> passwordPage(PageRequest request) {
        return signUp.addressOf(request.path("token"))
                .map(email -> new NewPassword(request.form(), email, "Choose a password", "Create account"));
    }

    private Future<Void> confirm(PageRequest request, String password) {
        return signUp.confirm(request.path("token"), password, AccountFields.zone(request.form()))
                .compose(outcome -> outcome.isPresent()
                        ? SignInPages.enter(request, outcome.get(), FIRST_PAGE)
                        : request.redirect("/sign-in", "That address has an account already."));
    }
}
