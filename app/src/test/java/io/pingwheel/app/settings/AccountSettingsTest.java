package io.pingwheel.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.control.context.AccountOptions;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "REGISTRATION, yes, PINGWHEEL_REGISTRATION",
        "OIDC_ISSUER, http://id.example.org, PINGWHEEL_OIDC_ISSUER",
        "OIDC_ISSUER, https://id.example.org, PINGWHEEL_OIDC_CLIENT_ID",
        "OIDC_CLIENT_ID, pingwheel, PINGWHEEL_OIDC_ISSUER"
    })
    void badOrMissingSettingIsNamed(Setting setting, String value, String named) {
        assertThatThrownBy(() -> AccountSettings.read(new SettingValues(Map.of(setting, value), Map.of())))
                .hasMessageStartingWith(named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/.well-known/openid-configuration"})
    void issuerMayBeGivenAsProvidersShowIt(String ending) {
        assertThat(AccountOptions.Oidc.parseIssuer("https://id.example.org/main" + ending))
                .isEqualTo("https://id.example.org/main");
    }
}
