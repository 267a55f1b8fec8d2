package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Choosing a new password through a link, which comes by mail or from the operator's command. */
public final class ResetPages {
    private static final Duration LINK_LIFE = Duration.ofHours(1);

    private final Database database;
    private final SiteRoot site;
    private final Passwords passwords;
    private final LinkMails mails;
    private final CredentialChecker gate;

    /** Without a relay, the page says whom to ask. */
    public record View(Form form, boolean hasRelay) {}

    public ResetPages(Control control) {
        database = control.context().database();
        site = control.site();
        passwords = control.get(Passwords.class);
        mails = new LinkMails(control);
        gate = new CredentialChecker(control);
    }

    /** A new link, which works once within an hour. */
    public static Future<String> link(Sql sql, SiteRoot site, User user) {
        return LinkTokens.issue(sql, LinkTokens.Purpose.RESET, String.valueOf(user.id()), LINK_LIFE)
                .map(token -> site.url() + "/reset/" + token);
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/reset", Page.Needs.ANYONE, this::show),
                Page.post("/reset", Page.Needs.ANYONE, this::request),
                Page.get("/reset/:token", Page.Needs.ANYONE, visit -> account(visit)
                        .compose(user -> ask(visit, user))),
                Page.post("/reset/:token", Page.Needs.ANYONE, visit -> account(visit)
                        .compose(user -> reset(visit, user))));
    }

    private Future<Void> show(PageRequest visit) {
        return RateLimits.show(visit, "account/reset", new View(visit.form(), mails.hasRelay()));
    }

    private Future<Void> request(PageRequest visit) {
        if (!mails.hasRelay()) {
            return show(visit);
        }
        String email = AccountFields.email(visit.form());
        return visit.submit(
                () -> mails.send(visit, email, () -> letter(email))
                        .compose(allowed -> visit.redirect(
                                "/sign-in",
                                "If that address has an account, a link is on its way. It works for an hour.")),
                () -> show(visit));
    }

    private Future<Optional<LinkMails.Letter>> letter(String email) {
        return Users.byEmail(database, email)
                .compose(found -> found.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : link(database, site, found.get().user())
                                .map(link -> Optional.of(new LinkMails.Letter(
                                        "Reset your Pingwheel password",
                                        "Open this link within an hour to choose a new password. It works once.",
                                        link))));
    }

    private Future<User> account(PageRequest visit) {
        return Users.ofLink(database, LinkTokens.Purpose.RESET, visit.path("token"))
                .map(user -> user.orElseThrow(NewPassword::spent));
    }

    private static Future<Void> ask(PageRequest visit, User user) {
        return new NewPassword(visit.form(), user.email(), "Choose a new password", "Set password").show(visit);
    }

    private Future<Void> reset(PageRequest visit, User user) {
        AccountFields.newPassword(visit.form());
        if (visit.form().hasErrors()) {
            return ask(visit, user);
        }
        return passwords
                .hash(visit.form().raw("password"))
                .compose(hash -> database.transaction(sql -> NewPassword.redeem(sql, LinkTokens.Purpose.RESET, visit)
                        .compose(redeemed -> Users.setPassword(sql, user.id(), hash))))
                .compose(changed -> gate.admit(visit, user, ""));
    }
}
