package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.account.Sessions;
import io.pingwheel.store.account.TotpSecrets;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An account's own settings. */
public final class AccountPages {
    private static final List<Map.Entry<String, String>> ZONES = ZoneId.getAvailableZoneIds().stream()
            .flatMap(name -> Zones.find(name).stream())
            .map(ZoneId::getId)
            .distinct()
            .sorted()
            .map(name -> Map.entry(name, name.replace('_', ' ')))
            .toList();

    private final Database database;
    private final Passwords passwords;
    private final CredentialChecker gate;

    /** An account that came by single sign-on may have no password. */
    public record View(Form form, List<Map.Entry<String, String>> zones, boolean hasPassword, boolean hasTotp) {
        /** What a change that renewed this sign-in has done, or empty. */
        public String notice() {
            return switch (form.text("changed")) {
                case "password" -> "Changed your password, and signed out your other browsers.";
                case "totp" -> "Two-step sign-in is on, and your other browsers are signed out.";
                default -> "";
            };
        }
    }

    public AccountPages(Control control) {
        database = control.context().database();
        passwords = control.get(Passwords.class);
        gate = new CredentialChecker(control);
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/account", Page.Needs.ACCOUNT, this::show),
                Page.post("/account/zone", Page.Needs.ACCOUNT, this::setZone),
                Page.post("/account/password", Page.Needs.ACCOUNT, this::changePassword),
                Page.post("/account/sign-out", Page.Needs.ACCOUNT, this::signOutEverywhere),
                Page.post("/account/totp/off", Page.Needs.ACCOUNT, this::switchTotpOff));
    }

    private Future<Void> show(PageRequest visit) {
        User user = visit.user();
        Form form = visit.form().set("zone", user.zone().getId());
        return Users.hasPassword(database, user.id()).compose(hasPassword -> TotpSecrets.find(database, user.id())
                .compose(totp -> RateLimits.show(
                        visit, "account/account", new View(form, ZONES, hasPassword, totp.isPresent()))));
    }

    private Future<Void> setZone(PageRequest visit) {
        Optional<ZoneId> zone = Zones.find(visit.form().text("zone"));
        if (zone.isEmpty()) {
            visit.form().fail("zone", "Choose a time zone from the list.");
            return show(visit);
        }
        return Users.setZone(database, visit.user().id(), zone.get())
                .compose(saved -> visit.redirect("/account", "Times are now shown in " + zone.get() + "."));
    }

    private Future<Void> changePassword(PageRequest visit) {
        AccountFields.newPassword(visit.form());
        return visit.submit(
                () -> gate.confirmPassword(visit, "current")
                        .compose(right -> right
                                ? passwords
                                        .hash(visit.form().raw("password"))
                                        .compose(hash -> database.transaction(sql -> Users.setPassword(
                                                sql, visit.user().id(), hash)))
                                        .compose(changed -> visit.signIn(visit.user(), "/account?changed=password"))
                                : show(visit)),
                () -> show(visit));
    }

    private Future<Void> signOutEverywhere(PageRequest visit) {
        return Sessions.closeAll(database, visit.user().id())
                .compose(closed -> visit.signOut())
                .compose(closed -> visit.redirect("/sign-in", "You are signed out everywhere."));
    }

    private Future<Void> switchTotpOff(PageRequest visit) {
        return visit.submit(
                () -> gate.confirmCode(visit, visit.user())
                        .compose(right -> right
                                ? TotpSecrets.remove(database, visit.user().id())
                                        .compose(removed -> visit.redirect("/account", "Two-step sign-in is off."))
                                : show(visit)),
                () -> show(visit));
    }
}
