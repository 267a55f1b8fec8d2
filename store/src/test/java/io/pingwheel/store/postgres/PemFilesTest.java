package io.pingwheel.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.security.PublicKey;
import java.security.Signature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files were written by OpenSSL 3.0 for this test, and open nothing. */
class PemFilesTest {
    private static final Path FILES = Path.of("src/test/resources/tls");

    @ParameterizedTest
    @CsvSource({
        "rsa.crt, rsa-pkcs1.key, ''",
        "rsa.crt, rsa-pkcs8.key, ''",
        "rsa.crt, rsa-pkcs1-aes.key, horse",
        "ec.crt, ec-sec1.key, ''",
        "ec.crt, ec-sec1-des3.key, horse",
        "ec.crt, ec-pkcs8-aes.key, horse",
        "ec.crt, ec-pkcs8.der, ''",
        "ec-combined.pem, ec-combined.pem, ''"
    })
    void keySignsForItsCertificate(String certificate, String key, String password) throws Exception {
        PublicKey publicKey = PemFiles.certificates("sslcert", FILES.resolve(certificate))
                .get(0)
                .getPublicKey();
        Signature signature = Signature.getInstance(key.startsWith("rsa") ? "SHA256withRSA" : "SHA256withECDSA");

        signature.initSign(PemFiles.privateKey(FILES.resolve(key), password, publicKey));
        byte[] signed = signature.sign();

        signature.initVerify(publicKey);
        assertThat(signature.verify(signed)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "sslcert=@ec.crt&sslkey=@ec-pkcs8-aes.key, give its password in sslpassword",
        "sslcert=@ec.crt&sslkey=@ec-pkcs8-aes.key&sslpassword=hunter2, sslpassword does not open",
        "sslcert=@ec.crt&sslkey=@rsa-pkcs8.key, holds no private key",
        "sslcert=@ec.crt, name the key's file in sslkey",
        "sslkey=@ec-sec1.key, needs an sslcert",
        "sslcert=@ec-sec1.key, holds no certificate",
        "sslmode=verify-ca&sslrootcert=@ec-sec1.key, holds no certificate",
        "sslcert=@absent.crt, cannot be read"
    })
    void unusableFileIsRefusedWithItsCause(String parameters, String cause) {
        assertThatThrownBy(() -> DatabaseUrl.parse("postgres://me@db/main?" + parameters.replace("@", FILES + "/")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }
}
