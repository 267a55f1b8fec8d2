package io.pingwheel.app.settings;

import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.store.project.Limits;
import java.util.Locale;
import java.util.Optional;

/** Reads the settings about accounts. */
final class AccountSettings {
    private AccountSettings() {}

    static AccountOptions read(SettingValues values) {
        String registration = values.get(Setting.REGISTRATION, Parsers.matching("(?i)closed|open", "closed or open"));
        return new AccountOptions(
                AccountOptions.Registration.valueOf(registration.toUpperCase(Locale.ROOT)),
                new Limits(
                        readLimit(values, Setting.REGISTRATION_CHECKS_MAX),
                        readLimit(values, Setting.REGISTRATION_MONITORS_MAX),
                        readLimit(values, Setting.REGISTRATION_STORED_MB).map(megabytes -> megabytes * 1024 * 1024)),
                readOidc(values),
                Settings.Network.readTrustedProxies(values));
    }

    private static Optional<Long> readLimit(SettingValues values, Setting setting) {
        long limit = values.get(setting, Parsers.number(0, 100_000_000));
        return limit == 0 ? Optional.empty() : Optional.of(limit);
    }

    private static Optional<AccountOptions.Oidc> readOidc(SettingValues values) {
        Optional<String> issuer = values.find(Setting.OIDC_ISSUER, AccountOptions.Oidc::parseIssuer);
        Optional<String> id = values.find(Setting.OIDC_CLIENT_ID, text -> text);
        Optional<String> secret = values.find(Setting.OIDC_CLIENT_SECRET, text -> text);
        if (issuer.isEmpty() && id.isEmpty() && secret.isEmpty()) {
            return Optional.empty();
        }
        String missing = "single sign-on needs the issuer, the client id and the client secret";
        return Optional.of(new AccountOptions.Oidc(
                issuer.orElseThrow(() -> Setting.OIDC_ISSUER.problem(missing)),
                id.orElseThrow(() -> Setting.OIDC_CLIENT_ID.problem(missing)),
                secret.orElseThrow(() -> Setting.OIDC_CLIENT_SECRET.problem(missing))));
    }
}
