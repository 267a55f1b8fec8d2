package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.AccountService;
import io.pingwheel.control.account.Totp;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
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

    private final AccountService accounts;

    /** The page of settings. */
    public record View(Form form, List<Map.Entry<String, String>> zones, Users.Factors factors) {
        /** What a change that renewed this sign-in has done, or empty. */
        public String notice() {
            return switch (form.text("changed")) {
                case "password" -> "Changed your password, and signed out your other browsers.";
                case "totp" -> "Two-step sign-in is on, and your other browsers are signed out.";
                default -> "";
            };
        }
    }

    /** The page that sets up two-step sign-in. It shows the secret as text too, for apps that cannot scan. */
    public record TotpView(Form form, AccountService.TotpOffer offer, QrCode qr, Users.Factors factors) {}

    public AccountPages(Control control) {
        accounts = control.accounts();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/account", Page.Needs.ACCOUNT, this::show),
                Page.post("/account/zone", Page.Needs.ACCOUNT, this::setZone),
                Page.post("/account/password", Page.Needs.ACCOUNT, this::changePassword),
                Page.post("/account/sign-out", Page.Needs.ACCOUNT, this::signOutEverywhere),
                Page.get("/account/totp", Page.Needs.ACCOUNT, this::offerTotp),
                Page.post("/account/totp", Page.Needs.ACCOUNT, this::switchTotpOn),
                Page.post("/account/totp/off", Page.Needs.ACCOUNT, this::switchTotpOff));
    }

    private Future<Void> show(PageRequest visit) {
        Form form = visit.form().set("zone", visit.user().zone().getId());
        return accounts.factors(visit.user())
                .compose(factors -> visit.show("account/account", new View(form, ZONES, factors)));
    }

    private Future<Void> setZone(PageRequest visit) {
        Optional<ZoneId> zone = Zones.find(visit.form().text("zone"));
        if (zone.isEmpty()) {
            visit.form().fail("zone", "Choose a time zone from the list.");
            return show(visit);
        }
        return accounts.setZone(visit.user(), zone.get())
                .compose(saved -> visit.redirect("/account", "Times are now shown in " + zone.get() + "."));
    }

    private Future<Void> changePassword(PageRequest visit) {
        String password = AccountFields.newPassword(visit.form());
        return visit.submit(
                () -> accounts.changePassword(visit.user(), currentPassword(visit), password)
                        .compose(changed -> visit.signIn(visit.user(), "/account?changed=password")),
                () -> show(visit));
    }

    private Future<Void> signOutEverywhere(PageRequest visit) {
        return accounts.signOutEverywhere(visit.user())
                .compose(closed -> visit.signOut())
                .compose(closed -> visit.redirect("/sign-in", "You are signed out everywhere."));
    }

    private Future<Void> offerTotp(PageRequest visit) {
        return accounts.factors(visit.user())
                .compose(factors ->
                        factors.hasTotp() ? totpIsOn(visit) : showTotp(visit, accounts.offerTotp(visit.user())));
    }

    private Future<Void> showTotp(PageRequest visit, AccountService.TotpOffer offer) {
        QrCode qr = QrCode.of(Totp.uri(offer.secret(), visit.user().email()));
        return accounts.factors(visit.user())
                .compose(factors -> visit.show("account/totp", new TotpView(visit.form(), offer, qr, factors)));
    }

    private Future<Void> switchTotpOn(PageRequest visit) {
        User user = visit.user();
        AccountService.TotpOffer offer =
                accounts.reopenTotpOffer(user, visit.form().text("sealed"));
        String code = visit.form()
                .whenRefused("code", "This code is wrong. Try the next one, and check your phone's clock.")
                .raw("code");
        return visit.submit(
                () -> accounts.switchTotpOn(user, offer, code, currentPassword(visit))
                        .compose(added -> added ? visit.signIn(user, "/account?changed=totp") : totpIsOn(visit)),
                () -> showTotp(visit, offer));
    }

    private Future<Void> switchTotpOff(PageRequest visit) {
        return visit.submit(
                () -> accounts.switchTotpOff(visit.user(), AccountFields.code(visit.form()))
                        .compose(removed -> visit.redirect("/account", "Two-step sign-in is off.")),
                () -> show(visit));
    }

    private static Future<Void> totpIsOn(PageRequest visit) {
        return visit.redirect("/account", "Two-step sign-in is on already.");
    }

    private static String currentPassword(PageRequest visit) {
        return visit.form().whenRefused("current", "This is not your password.").raw("current");
    }
}
