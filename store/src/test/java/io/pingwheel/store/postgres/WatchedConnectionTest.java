package io.pingwheel.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.dns.AddressResolverOptions;
import io.vertx.pgclient.impl.PgConnectionImpl;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The connection works below Vert.x's API, so these fail if an upgrade undoes one of its effects. */
class WatchedConnectionTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final TestDatabases databases = TestDatabases.fresh();
    private final TcpProxy link = new TcpProxy(databases.databaseUrl());

    /** Vert.x's resolver takes {@code localhost} for an address at which nothing listens. */
    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setAddressResolverOptions(
                    new AddressResolverOptions().setHostsValue(Buffer.buffer("127.0.0.2 localhost"))));

    @AfterEach
    void release() {
        link.close();
        vertx.close().await();
        databases.close();
    }

    @Test
    void connectsToTheAddressThatTheSearchFoundWithoutAnotherLookup() {
        WatchedConnection connection = connectionTo(link.url().replace("127.0.0.1", "localhost"));

        open(connection).await();

        assertThat(connection.isOpen()).isTrue();
    }

    @Test
    void dropFailsTheStatementUnderWayWithItsCause() {
        WatchedConnection connection = connectionTo(link.url());
        Future<?> statement =
                open(connection).await().query("SELECT pg_sleep(600)::text").execute();
        Waits.until(() -> assertThat(DatabaseClients.sql(
                        databases.databaseUrl(),
                        "SELECT count(*) FROM pg_stat_activity"
                                + " WHERE datname = current_database() AND wait_event = 'PgSleep'"))
                .isEqualTo("1"));

        connection.drop(new IOException("the primary has moved"));

        assertThatThrownBy(() -> statement.timeout(PATIENCE).await()).hasMessageContaining("the primary has moved");
    }

    @Test
    void dropDoesNotWaitForWhatIsLeftToBeWritten() {
        WatchedConnection connection = connectionTo(link.url());
        PgConnectionImpl opened = open(connection).await();
        Promise<Void> closed = Promise.promise();
        opened.closeHandler(closed::tryComplete);
        link.freeze();
        // Far more than a socket takes.
        opened.query("SELECT '" + "x".repeat(20_000_000) + "'").execute();

        connection.drop(new IOException("the primary has moved"));

        assertThatCode(() -> closed.future().timeout(PATIENCE).await()).doesNotThrowAnyException();
    }

    private WatchedConnection connectionTo(String url) {
        return new WatchedConnection(
                vertx.getOrCreateContext(), DatabaseUrl.parse(url).watch());
    }

    private static Future<PgConnectionImpl> open(WatchedConnection connection) {
        return connection.open("", () -> false);
    }
}
