package io.pingwheel.control.context;

import io.pingwheel.core.net.AddressRange;
import io.pingwheel.store.project.Limits;
import java.util.List;
import java.util.Optional;

/**
 * What the operator has set about accounts.
 *
 * @param registrationLimits those of each new project of an account from open registration
 */
public record AccountOptions(
        Registration registration, Limits registrationLimits, Optional<Oidc> oidc, List<AddressRange> trustedProxies) {
    /** Whether strangers may create accounts. */
    public enum Registration {
        CLOSED,
        OPEN
    }

    /** An OpenID Connect provider, and Pingwheel's client there. */
    public record Oidc(String issuer, String clientId, String clientSecret) {
        /** Takes the issuer or its discovery URL, and gives it without a last slash. Throws {@link IllegalArgumentException}. */
        public static String parseIssuer(String text) {
            if (!text.matches(
                    "(https://[^/@?#\\s]+|http://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?)(/[^?#\\s]*)?")) {
                throw new IllegalArgumentException("expected an https URL such as https://id.example.org/realms/main");
            }
            return text.replaceFirst("(/\\.well-known/openid-configuration)?/*$", "");
        }

        @Override
        public String toString() {
            return "Oidc[" + issuer + "]";
        }
    }

    public boolean isOpen() {
        return registration == Registration.OPEN;
    }
}
