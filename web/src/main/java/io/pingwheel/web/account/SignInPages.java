package io.pingwheel.web.account;

import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.Services;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.Visit;
import io.vertx.core.Future;
import java.util.List;

/** Signing in and out. */
public final class SignInPages {
    private final Database database;
    private final Passwords passwords;

    /** Before the first account, the page says where the set-up link is. */
    public record View(Form form, boolean unclaimed) {}

    public SignInPages(Services services) {
        database = services.database();
        passwords = new Passwords(services.vertx());
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/sign-in", Page.Needs.ANYONE, this::show),
                Page.post("/sign-in", Page.Needs.ANYONE, this::signIn),
                Page.post("/sign-out", Page.Needs.ACCOUNT, visit -> visit.signOut()
                        .compose(closed -> visit.redirect("/sign-in"))));
    }

    private Future<Void> show(Visit visit) {
        return Users.anyExist(database)
                .compose(claimed -> visit.show("account/sign-in", new View(visit.form(), !claimed)));
    }

    private Future<Void> signIn(Visit visit) {
        Form form = visit.form();
        return Users.byEmail(database, Emails.normal(form.raw("email"))).compose(found -> passwords
                .matches(
                        form.raw("password"),
                        found.map(Users.Credentials::passwordHash).orElse(null))
                .compose(matches -> {
                    if (matches) {
                        return visit.signIn(found.orElseThrow().user(), form.text("next"));
                    }
                    form.fail("password", "The address or the password is wrong.");
                    return show(visit);
                }));
    }
}
