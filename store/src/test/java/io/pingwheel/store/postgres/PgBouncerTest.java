package io.pingwheel.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.PgBouncer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.LogLines;
import io.pingwheel.store.support.TestPool;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PgBouncerTest {
    private static final String TRANSACTION_MODE = "pool_mode = transaction";

    private final TestDatabases databases = TestDatabases.fresh();
    private final LogLines log = new LogLines();

    @TempDir
    Path folder;

    @AfterEach
    void release() {
        log.close();
        databases.close();
    }

    @Test
    void listenerNoticesAChangeToTransactionMode() throws Exception {
        try (PgBouncer pooler = new PgBouncer(folder, databases.databaseUrl(), "server_round_robin = 1");
                TestPool pool = new TestPool(pooler.url(), 1)) {
            List<String> heard = pool.listen(Listener.Topic.DIRECTORY);
            Waits.until(() -> assertThat(heard).containsExactly(TestPool.LISTENING));
            // It leaves a second session in the pooler.
            DatabaseClients.sql(pooler.url(), "SELECT 1");

            pooler.reload("server_round_robin = 1", TRANSACTION_MODE);

            Waits.until(() -> assertThat(log.text()).contains("loses LISTEN"));
            assertThat(pool.url().losesNotifications()).isTrue();
        }
    }

    @Test
    void poolMakesDoWithItsOpenConnectionsWhileThePoolerIsFull() throws Exception {
        try (PgBouncer pooler = new PgBouncer(folder, databases.databaseUrl(), "default_pool_size = 3");
                TestPool pool = new TestPool(pooler.url(), 3)) {
            String session = pool.query("SELECT pg_backend_pid()");
            try (Connection other = DatabaseClients.jdbc(pooler.url())) {
                other.createStatement().execute("SELECT 1");
                String slow = "SELECT pg_backend_pid()::text FROM pg_sleep(0.1)";

                List<String> sessions = pool.start(database -> Future.all(
                                database.one(slow, row -> row.getString(0)),
                                database.one(slow, row -> row.getString(0)),
                                database.transaction(sql -> sql.one(slow, row -> row.getString(0)))))
                        .await()
                        .list();

                assertThat(sessions).containsExactly(session, session, session);
            }
        }
    }

    @Test
    void poolerWhoseServerIsAwayIsWaitedForAndItsRefusalIsNot() throws Exception {
        String closed = databases.databaseUrl().replaceFirst(":\\d+/", ":" + FreePorts.next() + "/");
        try (PgBouncer pooler = new PgBouncer(folder, closed, "client_login_timeout = 0.3")) {
            assertThatThrownBy(() -> Migrations.apply(DatabaseUrl.parse(pooler.url())))
                    .matches(failure -> Migrations.isAway((SQLException) failure));
        }
        try (PgBouncer pooler = new PgBouncer(folder, databases.databaseUrl())) {
            assertThatThrownBy(() -> Migrations.apply(DatabaseUrl.parse(pooler.url() + "?password=wrong")))
                    .matches(failure -> !Migrations.isAway((SQLException) failure));
        }
    }
}
