package io.pingwheel.app.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.PgBouncer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.ListenProbe;
import io.pingwheel.store.support.LogLines;
import io.pingwheel.web.support.Receiver;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerBehindPgBouncerTest {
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
    void alertTravelsThroughStockSessionModeInASchemaOfOurOwn() throws Exception {
        try (PgBouncer pooler = new PgBouncer(folder, databases.databaseUrl())) {
            assertAlerts(pooler.url() + "?options=-c%20search_path%3Dours");

            assertThat(ListenProbe.problem(DatabaseUrl.parse(pooler.url()))).isEmpty();
            assertThat(log.text()).doesNotContain("LISTEN");
            assertThat(DatabaseClients.sql(databases.databaseUrl(), "SELECT name FROM ours.checks"))
                    .isEqualTo("job");
        }
    }

    @Test
    void transactionModeIsNamedAtTheStartAndStillAlerts() throws Exception {
        try (PgBouncer pooler = new PgBouncer(folder, databases.databaseUrl(), TRANSACTION_MODE)) {
            assertAlerts(pooler.url());

            assertThat(log.text()).containsOnlyOnce("[WARN] A connection pooler before PostgreSQL loses LISTEN");
        }
    }

    @Test
    void transactionModeStopsAStartThatNamesASchema() throws Exception {
        try (PgBouncer pooler = new PgBouncer(folder, databases.databaseUrl(), TRANSACTION_MODE)) {
            assertThatThrownBy(() ->
                            TestServer.start(databases, Map.of(Setting.DATABASE_URL, pooler.url() + "?schema=ours")))
                    .isInstanceOf(StartException.class)
                    .hasMessageContainingAll("loses LISTEN", "session mode", "schema");
        }
    }

    private void assertAlerts(String url) {
        try (Receiver receiver = new Receiver();
                TestServer server = TestServer.start(databases, Map.of(Setting.DATABASE_URL, url))) {
            server.client().createWebhook(receiver.url());
            server.client().ping(server.client().createCheck("{'name': 'job', 'channels': '*'}") + "/fail");

            assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down job");
        }
    }
}
