package io.pingwheel.control.account;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordSchemesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "pbkdf2_sha256$1000$pepper$gedcPL0GaEi5iRBONs6pjoZ7T4F4YBQdhznvbVGSheE=",
                "pbkdf2_sha1$1000$pepper$ci7oZtv+D5GZ0La5zV+hiGGCizk=",
                "scrypt$1024$pepper$8$1$"
                        + "DEq5bzD5dQ/i0f0auW8BfiJkza5H4xbnlbJ/y8ZS7cj399QZw1pzXzpjdI3WkiVMpy1+dAV6CeuTWYZCVmFY+g==",
                "bcrypt_sha256$$2b$04$abcdefghijklmnopqrstuuFABy..DpKi5eX.TjDW.8iDMNk/Tma6W"
            })
    void djangosHashTakesItsPasswordAndNoOther(String stored) {
        assertThat(PasswordSchemes.matches("correct horse battery", stored)).isTrue();
        assertThat(PasswordSchemes.matches("correct horse batterx", stored)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "!unusable", "md5$salt$hash", "pbkdf2_sha256$1000$pepper$"})
    void anythingElseTakesNone(String stored) {
        assertThat(PasswordSchemes.knows(stored)).isFalse();
        assertThat(PasswordSchemes.matches("", stored)).isFalse();
    }
}
