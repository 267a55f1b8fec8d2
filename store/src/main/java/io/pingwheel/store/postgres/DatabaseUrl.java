package io.pingwheel.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.store.ServerUrl;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/** A {@code postgres://} URL, with libpq's {@code sslmode} and {@code sslrootcert}. */
public final class DatabaseUrl {
    private static final String EXAMPLE = "postgres://user:password@host:5432/database";
    private static final List<String> SSL_MODES =
            List.of("disable", "allow", "prefer", "require", "verify-ca", "verify-full");
    private static final int STATEMENT_LENGTH_MAX = 16_384;

    private final ServerUrl url;
    private final String sslMode;
    private final @Nullable Path rootCertificate;

    private DatabaseUrl(ServerUrl url) {
        this.url = url;
        if (url.user().isEmpty() || url.path().isEmpty()) {
            throw new IllegalArgumentException("it needs a user and a database, as in " + EXAMPLE);
        }
        String mode = url.parameters().getOrDefault("sslmode", "prefer");
        if (!SSL_MODES.contains(mode)) {
            throw new IllegalArgumentException("its sslmode must be one of " + String.join(", ", SSL_MODES));
        }
        boolean systemRoots = "system".equals(url.parameters().get("sslrootcert"));
        rootCertificate = systemRoots ? null : url.file("sslrootcert");
        // As in libpq, naming the roots asks for them to be used.
        if (systemRoots) {
            sslMode = "verify-full";
        } else {
            sslMode = rootCertificate != null && mode.equals("require") ? "verify-ca" : mode;
        }
    }

    /** Throws {@link IllegalArgumentException}, with a message that holds no secret, for a bad URL. */
    public static DatabaseUrl parse(String text) {
        return new DatabaseUrl(ServerUrl.parse(text, Set.of("postgres", "postgresql"), 5432, EXAMPLE));
    }

    PgConnectOptions connectOptions() {
        ClientSSLOptions tls =
                new ClientSSLOptions().setHostnameVerificationAlgorithm(sslMode.equals("verify-full") ? "HTTPS" : "");
        if (verifies()) {
            tls.setTrustOptions(
                    rootCertificate == null
                            ? systemTrust()
                            : new PemTrustOptions().addCertPath(rootCertificate.toString()));
        } else {
            tls.setTrustAll(true);
        }
        return new PgConnectOptions()
                .setHost(url.host().replaceAll("[\\[\\]]", ""))
                .setPort(url.port())
                .setDatabase(url.path())
                .setUser(url.user())
                .setPassword(url.password())
                .setSslMode(SslMode.of(sslMode))
                .setSslOptions(tls)
                .setCachePreparedStatements(true)
                .setPreparedStatementCacheSqlLimit(STATEMENT_LENGTH_MAX)
                .addProperty("application_name", "pingwheel");
    }

    String jdbcUrl() {
        return "jdbc:postgresql://" + url.host() + ":" + url.port() + "/" + URLEncoder.encode(url.path(), UTF_8);
    }

    public PGSimpleDataSource dataSource() throws SQLException {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(jdbcUrl());
        Properties properties = jdbcProperties();
        for (String name : properties.stringPropertyNames()) {
            source.setProperty(name, properties.getProperty(name));
        }
        return source;
    }

    Properties jdbcProperties() {
        Properties properties = new Properties();
        properties.setProperty("user", url.user());
        properties.setProperty("password", url.password());
        properties.setProperty("sslmode", sslMode);
        properties.setProperty("ApplicationName", "pingwheel");
        properties.setProperty("loginTimeout", "10");
        if (rootCertificate != null) {
            properties.setProperty("sslrootcert", rootCertificate.toString());
        } else if (verifies()) {
            properties.setProperty("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
        }
        return properties;
    }

    /** Where the database is, without any secret. */
    @Override
    public String toString() {
        return url.toString();
    }

    private boolean verifies() {
        return sslMode.startsWith("verify");
    }

    private static TrustOptions systemTrust() {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            return TrustOptions.wrap(factory);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("The JDK's certificate store cannot be read", e);
        }
    }
}
