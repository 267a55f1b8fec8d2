package io.pingwheel.store.postgres;

import static io.pingwheel.embedded.support.DatabaseClients.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.PreparedFolder;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Standby;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.TestPool;
import io.vertx.core.Future;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A primary, its standby, and a successor: a former standby that was promoted. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SwitchoverTest {
    private static final String PORT = "SHOW port";
    private static final String LENGTH = "SELECT length($1::text)";

    private Path folder;
    private DataFolder primaryFolder;
    private EmbeddedPostgres primary;
    private Standby standby;
    private Standby successor;

    @BeforeAll
    void startServers(@TempDir Path temporary) {
        folder = temporary;
        primaryFolder = PreparedFolder.open(folder.resolve("primary"));
        primary = EmbeddedPostgres.start(primaryFolder);
        standby = new Standby(primaryFolder, primary.url(), folder.resolve("standby"));
        successor = new Standby(
                primaryFolder,
                primary.url(),
                folder.resolve("successor"),
                "unix_socket_directories = '" + folder + "'");
        successor.promote();
    }

    @AfterAll
    void stopServers() {
        successor.close();
        standby.close();
        primary.close();
        primaryFolder.close();
    }

    @Test
    void queryLoginAndListenerThatHangOnAVanishedPrimaryMoveToItsSuccessor() {
        try (TcpProxy address = new TcpProxy(primary.url());
                TestPool pool = new TestPool(address.url() + "?connect_timeout=600", 2)) {
            List<String> heard = pool.listen(Listener.Topic.OUTBOX);
            pool.start(database -> database.run(LENGTH, "prepared")).await();
            Waits.until(() -> assertThat(heard).containsExactly(TestPool.LISTENING));

            address.freeze();
            long before = address.connectionsOpen();
            // Far more than a socket takes, so that a polite close would wait for ever.
            Future<?> upload = pool.start(database -> database.run(LENGTH, "x".repeat(20_000_000)));
            Future<?> login = pool.start(database -> database.run(PORT));
            Waits.until(() -> assertThat(address.connectionsOpen()).isGreaterThan(before));
            address.redirect(successor.url());

            // The limit is below that for any silent connection, which would end them too.
            Future.join(upload, login)
                    .otherwiseEmpty()
                    .timeout(Duration.ofSeconds(45))
                    .await();
            assertThat(upload.cause()).matches(Outages::isOutage);
            assertThat(pool.query(PORT)).isEqualTo(port(successor.url()));
            Waits.until(() -> assertThat(heard).hasSize(2));
            sql(successor.url(), "NOTIFY pingwheel_outbox, 'news'");
            Waits.until(() -> assertThat(heard).endsWith("news"));
        }
    }

    @Test
    void queryThatHangsOnAReplacedProxyFailsThoughTheServerIsTheSame() {
        try (TcpProxy address = new TcpProxy(primary.url());
                TestPool pool = new TestPool(address.url(), 1)) {
            pool.query(PORT);
            address.freeze();
            address.redirect(primary.url());

            assertThatThrownBy(() -> pool.query(PORT))
                    .matches(Outages::isOutage)
                    .hasMessageContaining("get no answer");

            assertThat(pool.query(PORT)).isEqualTo(port(primary.url()));
        }
    }

    @Test
    void poolThatOnlyReadsLeavesAPrimaryThatBecameReadOnlyWhileASlowQueryElsewhereGoesOn() {
        sql(primary.url(), "CREATE DATABASE demoted");
        sql(successor.url(), "CREATE DATABASE demoted");
        try (TestPool pool = new TestPool(urlOf(primary.url(), successor.url()).replaceFirst("\\w+$", "demoted"), 1);
                TestPool slow = new TestPool(primary.url(), 1)) {
            Future<?> longerThanALook = slow.start(database -> database.run("SELECT pg_sleep(3.5)::text"));
            assertThat(pool.query(PORT)).isEqualTo(port(primary.url()));

            sql(primary.url(), "ALTER DATABASE demoted SET default_transaction_read_only = on");

            Waits.until(() -> assertThat(pool.start(database -> database.one(PORT, row -> row.getString(0)))
                            .otherwise("lost")
                            .await())
                    .isEqualTo(port(successor.url())));
            assertThatCode(longerThanALook::await).doesNotThrowAnyException();
        }
    }

    @Test
    void primaryIsFoundBehindHostsThatAreClosedSilentOrReadOnly() {
        try (TcpProxy silent = new TcpProxy(successor.url())) {
            silent.freeze();
            String url = urlOf("postgres://127.0.0.1:" + FreePorts.next(), silent.url(), standby.url(), primary.url());
            try (TestPool pool = new TestPool(url + "?connect_timeout=600", 1)) {
                assertThat(pool.query(PORT)).isEqualTo(port(primary.url()));
            }
        }
    }

    @Test
    void lackOfAPrimaryIsAnOutageWithACauseForEachHost() {
        String url = urlOf("postgres://127.0.0.1:" + FreePorts.next(), standby.url());
        try (TestPool pool = new TestPool(url, 1)) {
            assertThatThrownBy(() -> pool.query(PORT))
                    .matches(Outages::isOutage)
                    .hasMessageContainingAll("refused", port(standby.url()) + ": the server is read-only");
        }
    }

    @ParameterizedTest
    @CsvSource({"'', true", "?target_session_attrs=read-write, false", "?target_session_attrs=prefer-standby, true"})
    void sourceOfAnImportMayBeAStandby(String parameters, boolean onStandby) throws Exception {
        try (Connection source = DatabaseUrl.parse(urlOf(standby.url(), primary.url()) + parameters)
                        .connectToSource();
                ResultSet row = source.createStatement().executeQuery("SELECT pg_is_in_recovery()")) {
            row.next();
            assertThat(row.getBoolean(1)).isEqualTo(onStandby);
        }
    }

    @Test
    void migrationsCopyAndPoolsWorkThroughAUnixSocket() throws Exception {
        String url = successor.url().replaceFirst("@[^/]+", "@") + "?host=" + folder + "&port=" + port(successor.url());

        Migrations.apply(DatabaseUrl.parse(url));

        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        try (TableCopy copy = TableCopy.reading(DatabaseUrl.parse(url));
                TestPool pool = new TestPool(url, 1)) {
            copy.copyOut(new TableCopy.Table("schema_compatibility", List.of("migration")), rows);
            assertThat(rows.toString()).startsWith("10\n");
            assertThat(pool.query("SELECT inet_client_addr() IS NULL")).isEqualTo("true");
        }
    }

    private String urlOf(String... servers) {
        String hosts =
                Stream.of(servers).map(server -> "127.0.0.1:" + port(server)).collect(Collectors.joining(","));
        return primary.url().replaceFirst("@[^/]+", "@" + hosts);
    }

    private static String port(String url) {
        return String.valueOf(URI.create(url).getPort());
    }
}
