package io.pingwheel.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.Client;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the public gets, and what reaches PostgreSQL, when many ask and when it is away. */
class StatusCrowdTest {
    private static final int CROWD = 20;

    @Test
    void crowdSharesOneLoad() throws Exception {
        StatusFixture page = new StatusFixture(TestServer.shared());
        ExecutorService visitors = Executors.newFixedThreadPool(CROWD);
        try (Connection connection = TestServer.sharedDatabases().jdbc();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("LOCK TABLE incidents");
            List<CompletableFuture<Client.Reply>> replies = IntStream.range(0, CROWD)
                    .mapToObj(n -> CompletableFuture.supplyAsync(() -> page.client.fetch(page.path), visitors))
                    .toList();
            Waits.until(() -> assertThat(waitingLoads(statement)).isPositive());

            // Had the crowd taken the other connection too, this would wait.
            page.client.fetch("/status/" + StatusFixture.newSlug()).expect(404);
            assertThat(waitingLoads(statement)).isEqualTo(1);
            connection.commit();

            replies.forEach(reply -> reply.join().expect(200));
        } finally {
            visitors.shutdown();
        }
    }

    @Test
    void withPostgresAwayRepliesComeFromMemoryAndThenAreMarkedAsOld() {
        try (TestDatabases databases = TestDatabases.fresh();
                TcpProxy postgres = new TcpProxy(databases.databaseUrl());
                TestServer server = TestServer.start(databases, Map.of(Setting.DATABASE_URL, postgres.url()))) {
            StatusFixture page = new StatusFixture(server);
            Client client = page.client;
            JsonObject first = page.publicJson();
            client.fetch("/status/unknown").expect(404);

            postgres.cut();

            // A load would fail, and give an old copy or a 503.
            for (int n = 0; n < CROWD; n++) {
                assertThat(page.publicJson()).isEqualTo(first);
                client.fetch("/status/unknown").expect(404);
            }
            assertThat(client.fetch("/status/never-seen").expect(503).header("Cache-Control"))
                    .isEqualTo("no-store");
            Waits.until(
                    () -> assertThat(page.publicJson()).isEqualTo(first.copy().put("stale", true)));
            assertThat(client.fetch(page.path).expect(200).text())
                    .contains("cannot be updated", first.getString("updated"), "Backups");
            assertThat(client.fetch(page.path + "/badge.svg").text()).contains("status: unknown");

            postgres.restore();

            Waits.until(() -> assertThat(page.publicJson().getBoolean("stale")).isFalse());
        }
    }

    private static int waitingLoads(Statement statement) throws SQLException {
        try (ResultSet rows = statement.executeQuery(
                "SELECT count(*) FROM pg_locks WHERE relation = 'incidents'::regclass AND NOT granted")) {
            rows.next();
            return rows.getInt(1);
        }
    }
}
