package io.pingwheel.app.settings;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.util.Locale;
import java.util.Optional;

/** The certificate that the server shows. With it, HTTP becomes HTTPS and SMTP offers STARTTLS. */
public final class Tls {
    private Tls() {}

    static Optional<PemKeyCertOptions> read(SettingValues values) {
        Optional<Buffer> certificate = values.find(Setting.TLS_CERT, file -> pem(file, "CERTIFICATE"));
        Optional<Buffer> key = values.find(Setting.TLS_KEY, file -> pem(file, "PRIVATE KEY"));
        if (certificate.isPresent() != key.isPresent()) {
            throw (key.isEmpty() ? Setting.TLS_KEY : Setting.TLS_CERT)
                    .problem("TLS needs both a certificate and its key");
        }
        return certificate.map(
                chain -> new PemKeyCertOptions().setCertValue(chain).setKeyValue(key.orElseThrow()));
    }

    private static Buffer pem(String file, String label) {
        String text = SettingValues.readFile(file);
        if (!text.contains(label + "-----") || text.contains("ENCRYPTED")) {
            throw new IllegalArgumentException(
                    file + " holds no unencrypted " + label.toLowerCase(Locale.ROOT) + " in PEM form");
        }
        return Buffer.buffer(text);
    }
}
