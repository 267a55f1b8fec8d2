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

    private Future<Void> show(PageRequest request) {
        Form form = request.form().set("zone", request.user().zone().getId());
        return accounts.factors(request.user())
                .compose(factors -> request.show("account/account", new View(form, ZONES, factors)));
    }

    private Future<Void> setZone(PageRequest request) {
        Optional<ZoneId> zone = Zones.find(request.form().text("zone"));
        if (zone.isEmpty()) {
            request.form().fail("zone", "Choose a time zone from the list.");
            return show(request);
        }
        return accounts.setZone(request.user(), zone.get())
                .compose(saved -> request.redirect("/account", "Times are now shown in " + zone.get() + "."));
    }

    private Future<Void> changePassword(PageRequest request) {
        String password = AccountFields.newPassword(request.form());
        return request.submit(
                () -> accounts.changePassword(request.user(), currentPassword(request), password)
                        .compose(changed -> request.signIn(request.user(), "/account?changed=password")),
                () -> show(request));
    }

    private Future<Void> signOutEverywhere(PageRequest request) {
        return accounts.signOutEverywhere(request.user())
                .compose(closed -> request.signOut())
                .compose(closed -> request.redirect("/sign-in", "You are signed out everywhere."));
    }

    private Future<Void> offerTotp(PageRequest request) {
        return accounts.factors(request.user())
                .compose(factors ->
                        factors.hasTotp() ? totpIsOn(request) : showTotp(request, accounts.offerTotp(request.user())));
    }

    private Future<Void> showTotp(PageRequest request, AccountService.TotpOffer offer) {
        QrCode qr = QrCode.of(Totp.uri(offer.secret(), request.user().email()));
        return accounts.factors(request.user())
                .compose(factors -> request.show("account/totp", new TotpView(request.form(), offer, qr, factors)));
    }

    private Future<Void> switchTotpOn(PageRequest request) {
        User user = request.user();
        AccountService.TotpOffer offer =
                accounts.reopenTotpOffer(user, request.form().text("sealed"));
        String code = request.form()
                .whenRefused("code", "This code is wrong. Try the next one, and check your phone's clock.")
                .raw("code");
        return request.submit(
                () -> accounts.switchTotpOn(user, offer, code, currentPassword(request))
                        .compose(added -> added ? request.signIn(user, "/account?changed=totp") : totpIsOn(request)),
                () -> showTotp(request, offer));
    }

    private Future<Void> switchTotpOff(PageRequest request) {
        return request.submit(
                () -> accounts.switchTotpOff(request.user(), AccountFields.code(request.form()))
                        .compose(removed -> request.redirect("/account", "Two-step sign-in is off.")),
                () -> show(request));
    }

    private static Future<Void> totpIsOn(PageRequest request) {
        return request.redirect("/account", "Two-step sign-in is on already.");
    }

    private static String currentPassword(PageRequest request) {
        return request.form()
                .whenRefused("current", "This is not your password.")
                .raw("current");
    }
}
