package io.pingwheel.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.util.List;
import java.util.function.Function;

/** Signing in with a password, the second step, and signing out. */
public final class SignInPages {
    private final Database database;
    private final AccountOptions options;
    private final CredentialChecker gate;

    /** Before the first account, the page says where the set-up link is. */
    public record View(Form form, boolean unclaimed, boolean singleSignOn, boolean registrationOpen) {
        public String singleSignOnPath() {
            return OidcPages.START + "?next=" + URLEncoder.encode(form.text("next"), UTF_8);
        }
    }

    public SignInPages(Control control) {
        database = control.context().database();
        options = control.options().accounts();
        gate = new CredentialChecker(control);
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/sign-in", Page.Needs.ANYONE, this::show),
                Page.post("/sign-in", Page.Needs.ANYONE, visit -> visit.submit(() -> signIn(visit), () -> show(visit))),
                Page.get("/sign-in/code", Page.Needs.ANYONE, visit -> whilePending(visit, user -> askForCode(visit))),
                Page.post(
                        "/sign-in/code",
                        Page.Needs.ANYONE,
                        visit -> whilePending(visit, user -> takeCode(visit, user))),
                Page.post("/sign-out", Page.Needs.ACCOUNT, visit -> visit.signOut()
                        .compose(closed -> visit.redirect("/sign-in"))));
    }

    private Future<Void> show(PageRequest visit) {
        return Users.anyExist(database)
                .compose(claimed -> RateLimits.show(
                        visit,
                        "account/sign-in",
                        new View(visit.form(), !claimed, options.oidc().isPresent(), options.isOpen())));
    }

    private Future<Void> signIn(PageRequest visit) {
        Form form = visit.form();
        return gate.authenticate(visit, EmailAddresses.normal(form.raw("email")), form.raw("password"))
                .compose(user -> {
                    if (user.isPresent()) {
                        return gate.admit(visit, user.get(), form.text("next"));
                    }
                    form.fail("password", "The address or the password is wrong.");
                    return show(visit);
                });
    }

    private Future<Void> whilePending(PageRequest visit, Function<User, Future<Void>> step) {
        return gate.pending(visit)
                .compose(user -> user.isPresent()
                        ? step.apply(user.get())
                        : visit.redirect("/sign-in", "That sign-in has expired. Start again."));
    }

    private static Future<Void> askForCode(PageRequest visit) {
        return RateLimits.show(visit, "account/code", visit.form());
    }

    private Future<Void> takeCode(PageRequest visit, User user) {
        return visit.submit(
                () -> gate.confirmCode(visit, user)
                        .compose(right ->
                                right ? gate.finish(visit, user, visit.form().text("next")) : askForCode(visit)),
                () -> askForCode(visit));
    }
}
