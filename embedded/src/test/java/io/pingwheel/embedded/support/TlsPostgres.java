package io.pingwheel.embedded.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.PreparedFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A PostgreSQL of a test's own that offers TLS. The user {@code localhost} signs in with a client certificate. */
public final class TlsPostgres implements AutoCloseable {
    private final DataFolder folder;
    private final EmbeddedPostgres postgres;

    public TlsPostgres(Path path, TestCertificate certificate, TestCertificate client) throws IOException {
        folder = PreparedFolder.open(path);
        Files.writeString(
                path.resolve("postgres/postgresql.auto.conf"),
                "ssl = on\nssl_cert_file = '%s'\nssl_key_file = '%s'\nssl_ca_file = '%s'\n"
                        .formatted(certificate.certificate(), certificate.key(), client.certificate()));
        Path access = path.resolve("postgres/pg_hba.conf");
        Files.writeString(access, "hostssl all localhost all cert\n" + Files.readString(access));
        postgres = EmbeddedPostgres.start(folder);
        assertThat(DatabaseClients.sql(url(), "SHOW ssl")).isEqualTo("on");
        DatabaseClients.sql(url(), "CREATE USER localhost");
    }

    public String url() {
        return postgres.url();
    }

    /** A URL that names the server by the given host, and trusts one certificate. */
    public String verifyingUrl(String host, TestCertificate trusted) {
        return url().replace("127.0.0.1", host) + "?sslmode=verify-full&sslrootcert=" + trusted.certificate();
    }

    @Override
    public void close() {
        postgres.close();
        folder.close();
    }
}
