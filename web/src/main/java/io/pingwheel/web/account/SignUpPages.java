package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Open registration. With a relay the address is confirmed first, and the password is chosen behind the mailed link. */
public final class SignUpPages {
    private static final Duration LINK_LIFE = Duration.ofDays(1);
    private static final String FIRST_PAGE = "/projects/new";

    private final Database database;
    private final SiteRoot site;
    private final AccountOptions options;
    private final Passwords passwords;
    private final RateLimits throttle;
    private final LinkMails mails;
    private final CredentialChecker gate;

    /** With a relay, the form asks for the address alone. */
    public record View(Form form, boolean hasRelay) {}

    public SignUpPages(Control control) {
        database = control.context().database();
        site = control.site();
        options = control.options().accounts();
        passwords = control.get(Passwords.class);
        throttle = new RateLimits(control);
        mails = new LinkMails(control);
        gate = new CredentialChecker(control);
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/sign-up", Page.Needs.ANYONE, whileOpen(this::show)),
                Page.post(
                        "/sign-up",
                        Page.Needs.ANYONE,
                        whileOpen(mails.hasRelay() ? this::mailLink : this::createAtOnce)),
                Page.get("/sign-up/:token", Page.Needs.ANYONE, whileOpen(visit -> address(visit)
                        .compose(email -> ask(visit, email)))),
                Page.post("/sign-up/:token", Page.Needs.ANYONE, whileOpen(visit -> address(visit)
                        .compose(email -> createConfirmed(visit, email)))));
    }

    /** Until the operator has an account, a stranger's would spoil the set-up link. */
    private Function<PageRequest, Future<Void>> whileOpen(Function<PageRequest, Future<Void>> handler) {
        return visit -> Users.anyExist(database)
                .compose(claimed ->
                        claimed && options.isOpen() ? handler.apply(visit) : Future.failedFuture(Refusal.notFound()));
    }

    private Future<Void> show(PageRequest visit) {
        return RateLimits.show(visit, "account/sign-up", new View(visit.form(), mails.hasRelay()));
    }

    private Future<Void> createAtOnce(PageRequest visit) {
        Form form = visit.form();
        String email = AccountFields.email(form);
        AccountFields.newPassword(form);
        return visit.submit(
                () -> throttle.count(visit, List.of(RateLimits.Limit.REQUEST_FROM_CLIENT.of(throttle.client(visit))))
                        .compose(allowed -> passwords.hash(form.raw("password")))
                        .compose(hash -> database.transaction(sql -> Users.create(sql, email, hash, zone(form))
                                .compose(created -> Users.markFromRegistration(sql, created))))
                        .compose(user -> {
                            if (user.isPresent()) {
                                return gate.admit(visit, user.get(), FIRST_PAGE);
                            }
                            form.fail("email", "This address has an account already.");
                            return show(visit);
                        }),
                () -> show(visit));
    }

    private Future<Void> mailLink(PageRequest visit) {
        String email = AccountFields.email(visit.form());
        return visit.submit(
                () -> mails.send(visit, email, () -> letter(email).map(Optional::of))
                        .compose(allowed ->
                                visit.redirect("/sign-in", "A link is on its way. Open it to finish signing up.")),
                () -> show(visit));
    }

    private Future<LinkMails.Letter> letter(String email) {
        return Users.byEmail(database, email)
                .compose(found -> found.isPresent()
                        ? Future.succeededFuture(new LinkMails.Letter(
                                "You have a Pingwheel account already",
                                "This address has an account. You can sign in, or reset its password, here:",
                                site.url() + "/sign-in"))
                        : LinkTokens.issue(database, LinkTokens.Purpose.SIGN_UP, email, LINK_LIFE)
                                .map(token -> new LinkMails.Letter(
                                        "Finish signing up to Pingwheel",
                                        "Open this link within a day to choose a password and create your account.",
                                        site.url() + "/sign-up/" + token)));
    }

    private Future<String> address(PageRequest visit) {
        return LinkTokens.peek(database, LinkTokens.Purpose.SIGN_UP, visit.path("token"))
                .map(email -> email.orElseThrow(NewPassword::spent));
    }

    private static Future<Void> ask(PageRequest visit, String email) {
        return new NewPassword(visit.form(), email, "Choose a password", "Create account").show(visit);
    }

    private Future<Void> createConfirmed(PageRequest visit, String email) {
        Form form = visit.form();
        AccountFields.newPassword(form);
        if (form.hasErrors()) {
            return ask(visit, email);
        }
        return passwords
                .hash(form.raw("password"))
                .compose(hash -> database.transaction(sql -> NewPassword.redeem(sql, LinkTokens.Purpose.SIGN_UP, visit)
                        .compose(redeemed -> Users.createConfirmed(sql, email, hash, zone(form)))
                        .compose(created -> Users.markFromRegistration(sql, created))))
                .compose(user -> user.isPresent()
                        ? gate.admit(visit, user.get(), FIRST_PAGE)
                        : visit.redirect("/sign-in", "That address has an account already."));
    }

    private static ZoneId zone(Form form) {
        return Zones.find(form.text("zone")).orElse(Timing.DEFAULT.zone());
    }
}
