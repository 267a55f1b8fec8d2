package io.pingwheel.outbound.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.net.PercentEncoding;
import io.pingwheel.core.net.UrlParts;
import io.pingwheel.core.net.UrlParts.HostAndPort;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.util.Locale;

/**
 * An SMTP server that takes mail for delivery, and the sender to name to it.
 *
 * @param username empty if the relay needs no login
 * @param trustedPem certificates to trust instead of the JDK's, or empty
 */
public record Relay(
        String host, int port, Security security, String username, String password, String trustedPem, Mailbox from) {

    /** How the connection is protected. Whenever there is TLS, the certificate and its name are verified. */
    public enum Security {
        /** TLS from the first byte. */
        TLS,
        /** STARTTLS, or no mail. */
        STARTTLS,
        /** STARTTLS, which only a relay without a login may fail to offer. */
        AUTO,
        /** No TLS, even for a password. */
        NONE;

        public int defaultPort() {
            return this == TLS ? 465 : 587;
        }
    }

    /** Reads an operator's {@code smtp://} or {@code smtps://} URL. Throws {@link IllegalArgumentException}. */
    public static Relay parse(String text, Mailbox from) {
        UrlParts url = UrlParts.split(text, UrlParts.Syntax.SMTP)
                .filter(parts ->
                        parts.scheme().matches("smtps?") && (parts.path() + parts.query()).matches("/?(\\?.*)?"))
                .orElseThrow(Relay::notSmtp);
        HostAndPort server =
                HostAndPort.parse(url.authority()).filter(HostAndPort::isPlain).orElseThrow(Relay::notSmtp);
        Security security = url.scheme().equals("smtp") ? Security.AUTO : Security.TLS;
        String trustedPem = "";
        for (String parameter : PercentEncoding.decode(url.parameters()).split("&", -1)) {
            if (parameter.startsWith("cacert=")) {
                trustedPem = read(Path.of(parameter.substring("cacert=".length())));
            } else if (security != Security.TLS && parameter.matches("(?i)security=(starttls|none)")) {
                security = Security.valueOf(
                        parameter.substring("security=".length()).toUpperCase(Locale.ROOT));
            } else if (!parameter.isEmpty()) {
                throw new IllegalArgumentException(
                        "the parameters are cacert and, for smtp://, security=starttls or none");
            }
        }
        int port = server.port().orElse(security.defaultPort());
        if (!UrlParts.isPort(port)) {
            throw new IllegalArgumentException("the port is not from 1 to " + UrlParts.PORT_MAX);
        }
        String host = server.host().replaceAll("[\\[\\]]", "");
        return new Relay(
                host,
                port,
                security,
                PercentEncoding.decode(url.user()),
                PercentEncoding.decode(url.password()),
                trustedPem,
                from);
    }

    /** Whether the text is one or more certificates in PEM. */
    public static boolean isPem(String text) {
        try {
            return !CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(text.getBytes(UTF_8)))
                    .isEmpty();
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    /** Leaves out the login. */
    @Override
    public String toString() {
        return host + ":" + port;
    }

    private static String read(Path file) {
        try {
            String pem = Files.readString(file);
            if (!isPem(pem)) {
                throw new IllegalArgumentException("cacert holds no PEM certificate: " + file);
            }
            return pem;
        } catch (IOException e) {
            throw new IllegalArgumentException("cacert cannot be read: " + file, e);
        }
    }

    private static IllegalArgumentException notSmtp() {
        return new IllegalArgumentException("expected smtp://user:password@host:port, or the same with smtps://");
    }
}
