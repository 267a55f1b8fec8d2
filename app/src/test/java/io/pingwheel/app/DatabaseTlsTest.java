package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestCertificate;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.Listener;
import io.vertx.core.Promise;
import io.vertx.core.net.NetServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DatabaseTlsTest {
    /** The one that was asked for, and the one by which a process follows the primary. */
    private static final long CONNECTIONS_IN_USE = 2;

    private final Closers closers = new Closers();
    private TestDatabases databases;
    private TestCertificate certificate;
    private TestCertificate stranger;
    private TestCertificate client;
    private String postgresUrl;
    private String redisUrl;

    /** The embedded Redis is built without TLS, so a proxy ends it there. */
    @BeforeAll
    void startServers(@TempDir Path folder) throws Exception {
        certificate = TestCertificate.create(folder);
        stranger = TestCertificate.create(folder);
        client = TestCertificate.create(folder);
        databases = closers.add(TestDatabases.fresh());
        postgresUrl = closers.add(EmbeddedPostgres.start(closers.add(DataFolder.open(folder.resolve("data")))))
                .url();
        DatabaseClients.sql(postgresUrl, "ALTER SYSTEM SET ssl_cert_file = '" + certificate.certificate() + "'");
        DatabaseClients.sql(postgresUrl, "ALTER SYSTEM SET ssl_key_file = '" + certificate.key() + "'");
        DatabaseClients.sql(postgresUrl, "ALTER SYSTEM SET ssl_ca_file = '" + client.certificate() + "'");
        DatabaseClients.sql(postgresUrl, "ALTER SYSTEM SET ssl = on");
        DatabaseClients.sql(postgresUrl, "CREATE USER localhost");
        Path access = folder.resolve("data/postgres/pg_hba.conf");
        Files.writeString(access, "hostssl all localhost all cert\n" + Files.readString(access));
        DatabaseClients.sql(postgresUrl, "SELECT pg_reload_conf()");
        Waits.until(
                () -> assertThat(DatabaseClients.sql(postgresUrl, "SHOW ssl")).isEqualTo("on"));
        NetServerOptions tls = new NetServerOptions().setSsl(true).setKeyCertOptions(certificate.serverOptions());
        redisUrl = closers.add(new TcpProxy(databases.redisUrl(), tls)).url().replace("redis://", "rediss://");
    }

    @AfterAll
    void stopServers() {
        closers.close();
    }

    @Test
    void pingTravelsOverVerifiedConnections() {
        Map<Setting, String> urls = Map.of(
                Setting.DATABASE_URL, url(Setting.DATABASE_URL, "localhost", certificate),
                Setting.REDIS_URL, url(Setting.REDIS_URL, "localhost", certificate));
        try (TestServer server = TestServer.start(databases, urls)) {
            String check = server.client().createCheck("{}");
            server.client().ping(check);

            assertThat(server.client().status(check)).isEqualTo("up");
            assertThat(server.query("SELECT bool_and(ssl) FROM pg_stat_ssl")).isEqualTo(true);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DATABASE_URL", "REDIS_URL"})
    void certificateOfAnotherSignerOrHostStopsTheStart(Setting setting) {
        for (String url : List.of(url(setting, "localhost", stranger), url(setting, "127.0.0.1", certificate))) {
            assertThatThrownBy(() -> TestServer.start(databases, Map.of(setting, url)))
                    .isInstanceOf(StartException.class)
                    .hasMessageStartingWith(setting.variable());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'',true",
        "?sslmode=prefer,true",
        "?sslmode=require,true",
        "?ssl=true&ssl_min_protocol_version=TLSv1.3,true",
        "?sslmode=require&channel_binding=require,true",
        "?sslmode=require&sslnegotiation=direct,true",
        "?sslmode=allow,false",
        "?sslmode=disable,false"
    })
    void serverThatOffersTlsIsAnsweredAsTheModeSays(String parameters, boolean encrypted) {
        try (TcpProxy link = new TcpProxy(postgresUrl)) {
            assertThat(connectOnce(link, parameters)).isEqualTo(new Connected(encrypted, CONNECTIONS_IN_USE));
        }
    }

    /** A connection that was refused TLS and is left open holds up PostgreSQL's shutdown for a minute. */
    @ParameterizedTest
    @ValueSource(strings = {"", "?sslmode=prefer", "?sslmode=allow", "?sslmode=disable"})
    void serverWithoutTlsIsLeftWithNoSpareConnection(String parameters) {
        try (TcpProxy link = new TcpProxy(databases.databaseUrl())) {
            assertThat(connectOnce(link, parameters)).isEqualTo(new Connected(false, CONNECTIONS_IN_USE));
        }
    }

    @Test
    void listenerLeavesNoSpareConnectionEither() {
        try (TcpProxy link = new TcpProxy(databases.databaseUrl())) {
            Promise<Long> open = Promise.promise();
            Listener listener = new Listener(
                    EventLoop.VERTX,
                    DatabaseUrl.parse(link.url()),
                    Listener.Topic.OUTBOX,
                    () -> open.tryComplete(link.connectionsOpen()),
                    payload -> {});

            assertThat(EventLoop.<Long>run(vertx -> {
                        listener.start();
                        return open.future().timeout(Duration.ofMinutes(1)).andThen(counted -> listener.close());
                    }))
                    .isEqualTo(CONNECTIONS_IN_USE);
        }
    }

    @Test
    void clientCertificateSignsInAndIsReadAgainWhenItChanges(@TempDir Path folder) throws Exception {
        Path both = folder.resolve("client.pem");
        Files.writeString(both, Files.readString(stranger.certificate()) + Files.readString(stranger.key()));
        Files.setLastModifiedTime(both, FileTime.fromMillis(0));
        DatabaseUrl url = DatabaseUrl.parse(
                url(Setting.DATABASE_URL, "localhost", certificate) + "&user=localhost&password=&sslcert=" + both);
        assertThatThrownBy(() -> clientName(url)).isInstanceOf(IOException.class);

        Files.writeString(both, Files.readString(client.certificate()) + Files.readString(client.key()));

        assertThat(clientName(url)).isEqualTo("/CN=localhost");
    }

    @Test
    void requiredTlsIsNeverGivenUp() {
        try (TcpProxy link = new TcpProxy(databases.databaseUrl())) {
            assertThatThrownBy(() -> connectOnce(link, "?sslmode=require")).hasMessageContaining("SSL");
        }
    }

    @Test
    void serverThatHangsUpBeforeItsAnswerIsAnOutage() {
        try (TcpProxy link = new TcpProxy(databases.databaseUrl())) {
            link.cut();

            assertThatThrownBy(() -> connectOnce(link, "")).matches(Database::isOutage);
        }
    }

    private static String clientName(DatabaseUrl url) {
        return EventLoop.run(vertx -> {
            Database database = new Database(vertx, url, 1);
            return database.one(
                            "SELECT client_dn FROM pg_stat_ssl WHERE pid = pg_backend_pid()", row -> row.getString(0))
                    .eventually(database::close);
        });
    }

    private record Connected(boolean encrypted, long connectionsOpen) {}

    private static Connected connectOnce(TcpProxy link, String parameters) {
        return EventLoop.run(vertx -> {
            Database database = new Database(vertx, DatabaseUrl.parse(link.url() + parameters), 1);
            return database.one(
                            "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()",
                            row -> new Connected(row.getBoolean(0), link.connectionsOpen()))
                    .eventually(database::close);
        });
    }

    private String url(Setting setting, String host, TestCertificate trusted) {
        String url = setting == Setting.REDIS_URL
                ? redisUrl + "?cacert="
                : postgresUrl + "?sslmode=verify-full&sslrootcert=";
        return url.replace("127.0.0.1", host) + trusted.certificate();
    }
}
