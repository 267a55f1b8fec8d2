package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Totp;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.Sessions;
import io.pingwheel.store.account.TotpSecrets;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.OptionalLong;

/** Setting up two-step sign-in. The form carries the new secret, sealed, until a code shows that the app has it. */
public final class TotpPages {
    private final Database database;
    private final SecretBox secrets;
    private final CredentialChecker gate;

    /** The secret is shown for apps that cannot scan. */
    public record View(Form form, String secret, String sealedText, QrCode qr, boolean hasPassword) {}

    public TotpPages(Control control) {
        database = control.context().database();
        secrets = control.options().notifier().secrets();
        gate = new CredentialChecker(control);
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/account/totp", Page.Needs.ACCOUNT, visit -> TotpSecrets.find(
                                database, visit.user().id())
                        .compose(stored -> stored.isPresent() ? alreadyOn(visit) : show(visit, Totp.newSecret()))),
                Page.post("/account/totp", Page.Needs.ACCOUNT, this::switchOn));
    }

    private Future<Void> show(PageRequest visit, String secret) {
        User user = visit.user();
        QrCode qr = QrCode.of(Totp.uri(secret, user.email()));
        String sealedText = gate.seal(Totp.owner(user), secret);
        return Users.hasPassword(database, user.id())
                .compose(hasPassword -> RateLimits.show(
                        visit, "account/totp", new View(visit.form(), secret, sealedText, qr, hasPassword)));
    }

    private Future<Void> switchOn(PageRequest visit) {
        String secret = gate.open(Totp.owner(visit.user()), visit.form().text("sealed"))
                .orElseThrow(
                        () -> new Refusal(Refusal.Kind.MALFORMED, "the form is incomplete; start the set-up again"));
        OptionalLong step = Totp.step(secret, visit.form().raw("code"), System.currentTimeMillis());
        if (step.isEmpty()) {
            visit.form().fail("code", "This code is wrong. Try the next one, and check your phone's clock.");
        }
        return visit.submit(
                () -> gate.confirmPassword(visit, "current")
                        .compose(right -> right ? store(visit, secret, step.orElseThrow()) : show(visit, secret)),
                () -> show(visit, secret));
    }

    private Future<Void> store(PageRequest visit, String secret, long step) {
        User user = visit.user();
        return TotpSecrets.add(database, user.id(), secrets.seal(Totp.owner(user), secret), step)
                .compose(added -> added
                        ? Sessions.closeAll(database, user.id())
                                .compose(closed -> visit.signIn(user, "/account?changed=totp"))
                        : alreadyOn(visit));
    }

    private static Future<Void> alreadyOn(PageRequest visit) {
        return visit.redirect("/account", "Two-step sign-in is on already.");
    }
}
