package io.pingwheel.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.TestPool;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.pgclient.PgConnectOptions;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The driver stands in for one of Vert.x's own, so these fail if an upgrade undoes one of its effects. */
class PoolDriverTest {
    private final TestDatabases databases = TestDatabases.fresh();
    private final TcpProxy link = new TcpProxy(databases.databaseUrl());

    @AfterEach
    void release() {
        link.close();
        databases.close();
    }

    @Test
    void poolsConnectionsAreSetUpByTheDriver() {
        try (TestPool pool = new TestPool(link.url(), 1)) {
            assertThat(pool.query("SHOW plan_cache_mode")).isEqualTo("force_custom_plan");
        }
    }

    @Test
    void closingEndsALoginThatHangs() {
        DatabaseUrl url = DatabaseUrl.parse(link.url() + "?connect_timeout=600");
        PoolDriver driver = new PoolDriver(url.watch(), "");
        Context context = EventLoop.VERTX.getOrCreateContext();
        driver.connect(context, new PgConnectOptions()).await();
        link.freeze();
        long before = link.connectionsOpen();
        Future<?> login = driver.connect(context, new PgConnectOptions());
        Waits.until(() -> assertThat(link.connectionsOpen()).isGreaterThan(before));

        driver.close().await();

        assertThatThrownBy(() -> login.timeout(Duration.ofSeconds(30)).await())
                .hasMessageContaining("the pool was closed");
    }

    @Test
    void connectionThatIsLostInATransactionPrintsNoStackTrace() {
        PrintStream console = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, UTF_8));
        try (TestPool pool = new TestPool(link.url() + "?connect_timeout=600", 1)) {
            Promise<Void> begun = Promise.promise();
            Future<?> transaction = pool.start(database -> database.transaction(sql -> {
                begun.complete();
                return sql.run("SELECT pg_sleep(600)::text");
            }));
            begun.future().await();

            // The watch drops a connection that has gone silent while new ones work.
            link.freeze();
            link.redirect(databases.databaseUrl());

            assertThatThrownBy(transaction::await).matches(Outages::isOutage);
        } finally {
            System.setErr(console);
        }
        assertThat(printed.toString(UTF_8)).doesNotContain("get no answer");
    }
}
