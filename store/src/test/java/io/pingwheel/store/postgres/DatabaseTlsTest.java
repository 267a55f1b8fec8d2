package io.pingwheel.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestCertificate;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.TlsPostgres;
import io.vertx.core.Promise;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DatabaseTlsTest {
    /** The one that was asked for, and the one by which a process follows the primary. */
    private static final long CONNECTIONS_IN_USE = 2;

    private TestDatabases databases;
    private TestCertificate certificate;
    private TestCertificate stranger;
    private TestCertificate client;
    private TlsPostgres postgres;

    @BeforeAll
    void startServers(@TempDir Path folder) throws Exception {
        certificate = TestCertificate.create(folder);
        stranger = TestCertificate.create(folder);
        client = TestCertificate.create(folder);
        databases = TestDatabases.fresh();
        postgres = new TlsPostgres(folder.resolve("data"), certificate, client);
    }

    @AfterAll
    void stopServers() {
        postgres.close();
        databases.close();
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
        try (TcpProxy link = new TcpProxy(postgres.url())) {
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
                postgres.verifyingUrl("localhost", certificate) + "&user=localhost&password=&sslcert=" + both);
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

            assertThatThrownBy(() -> connectOnce(link, "")).matches(Outages::isOutage);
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
}
