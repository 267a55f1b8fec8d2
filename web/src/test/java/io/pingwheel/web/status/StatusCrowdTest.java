package io.pingwheel.web.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.StatusFixture;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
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
        StatusFixture page = new StatusFixture(TestSite.shared());
        ExecutorService visitors = Executors.newFixedThreadPool(CROWD);
        try (Connection connection = TestSite.shared().databases().jdbc();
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
        try (TcpProxy postgres = new TcpProxy(TestSite.shared().databases().databaseUrl());
                TestSite.Replica replica = TestSite.shared().replicaThrough(postgres.url())) {
            StatusFixture page = new StatusFixture(TestSite.shared());
            Client client = replica.client();
            JsonObject first = page.publicJson(client);
            client.fetch("/status/unknown").expect(404);

            postgres.cut();

            // A load would fail, and give an old copy or a 503.
            for (int n = 0; n < CROWD; n++) {
                assertThat(page.publicJson(client)).isEqualTo(first);
                client.fetch("/status/unknown").expect(404);
            }
            assertThat(client.fetch("/status/never-seen").expect(503).header("Cache-Control"))
                    .isEqualTo("no-store");
            Waits.until(() ->
                    assertThat(page.publicJson(client)).isEqualTo(first.copy().put("stale", true)));
            assertThat(client.fetch(page.path).expect(200).text())
                    .contains("cannot be updated", first.getString("updated"), "Backups");
            assertThat(client.fetch(page.path + "/badge.svg").text()).contains("status: unknown");

            postgres.restore();

            Waits.until(() ->
                    assertThat(page.publicJson(client).getBoolean("stale")).isFalse());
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
