package io.pingwheel.app.backlog;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Pings and edits gather while no evaluator runs, and one is started afterwards. */
class BacklogTest {
    private final TestDatabases databases = MigratedDatabases.fresh();
    private final TestServer front =
            TestServer.start(databases, Map.of(Setting.ROLES, "ingest,web", Setting.SHARDS, "2"));
    private final Client client = front.client();

    @AfterEach
    void stop() {
        front.close();
        databases.close();
    }

    @Test
    void pingsAreJudgedByTheRulesAndWindowsOfTheirOwnTime() {
        List<String> checks = client.createChecks(2, "job", "{'channels': '" + hook() + "'}");
        String edited = checks.get(0);
        String covered = checks.get(1);
        String window = client.post("maintenance/", "{'check': '" + covered + "', 'duration': 3600}")
                .json()
                .getString("id");
        client.ping(edited + "/3");
        client.ping(covered + "/fail");
        client.ping(covered);
        client.post("checks/" + edited, "{'success_exit_codes': [3]}").expect(200);
        client.delete("maintenance/" + window).expect(200);
        client.ping(edited + "/3");

        drain(Map.of(), 4);

        assertThat(front.query("SELECT string_agg(check_name, ' ') FROM outbox"))
                .as("one outage and its end, and nothing of the failure inside the window")
                .isEqualTo("job0 job0");
        assertThat(client.status(edited)).isEqualTo("up");
    }

    @Test
    void backlogDrainsOverALinkThatIsTooSlowForAWholeRead() {
        String check = client.createCheck("{}");
        String body = "x".repeat(100_000);
        for (int i = 0; i < 9; i++) {
            client.ping(check, body);
        }

        try (TcpProxy link = new TcpProxy(databases.redisUrl())) {
            link.cutRepliesOver(60_000);
            drain(Map.of(Setting.REDIS_URL, link.url()), 9);
        }

        assertThat(front.query("SELECT sum(length(body))::bigint FROM ping_bodies"))
                .isEqualTo(900_000L);
    }

    private String hook() {
        return client.createWebhook("http://127.0.0.1:9/");
    }

    private void drain(Map<Setting, String> overrides, long pings) {
        Map<Setting, String> flags = TestServer.flags(databases);
        flags.put(Setting.ROLES, "evaluator");
        flags.putAll(overrides);
        TestServer evaluator = TestServer.start(flags);
        try (evaluator) {
            Waits.until(() -> assertThat(front.query("SELECT sum(ping_count)::bigint FROM check_states"))
                    .isEqualTo(pings));
        }
    }
}
