package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** The first account. Only someone who can read the server's output has the link that creates it. */
public final class SetupPages {
    private static final Duration LINK_LIFE = Duration.ofDays(7);

    private final Database database;
    private final Passwords passwords;
    private final CredentialChecker gate;

    public SetupPages(Control control) {
        database = control.context().database();
        passwords = control.get(Passwords.class);
        gate = new CredentialChecker(control);
    }

    /** A new link, as long as there is no account. */
    public static Future<Optional<String>> link(Sql sql, SiteRoot site) {
        return Users.anyExist(sql)
                .compose(claimed -> claimed
                        ? Future.succeededFuture(Optional.empty())
                        : LinkTokens.issue(sql, LinkTokens.Purpose.SETUP, "", LINK_LIFE)
                                .map(token -> Optional.of(site.url() + "/setup/" + token)));
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/setup/:token", Page.Needs.ANYONE, visit -> requireValid(visit)
                        .compose(valid -> show(visit))),
                Page.post("/setup/:token", Page.Needs.ANYONE, visit -> requireValid(visit)
                        .compose(valid -> create(visit))));
    }

    private Future<?> requireValid(PageRequest visit) {
        return LinkTokens.peek(database, LinkTokens.Purpose.SETUP, visit.path("token"))
                .compose(subject -> subject.isEmpty() ? Future.succeededFuture(true) : Users.anyExist(database))
                .compose(spent -> spent ? Future.failedFuture(spent()) : Future.succeededFuture());
    }

    private static Future<Void> show(PageRequest visit) {
        return visit.show("account/setup", visit.form());
    }

    private Future<Void> create(PageRequest visit) {
        Form form = visit.form();
        String email = AccountFields.email(form);
        AccountFields.newPassword(form);
        ZoneId zone = Zones.find(form.text("zone")).orElse(Timing.DEFAULT.zone());
        return visit.submit(
                () -> passwords
                        .hash(form.raw("password"))
                        .compose(hash -> database.transaction(sql -> Users.createFirst(sql, email, hash, zone)))
                        .compose(user -> gate.admit(visit, user.orElseThrow(SetupPages::spent), "/")),
                () -> show(visit));
    }

    private static Refusal spent() {
        return new Refusal(
                Refusal.Kind.EXPIRED,
                "this link has been used or has expired. Until there is an account, each start prints a new one");
    }
}
