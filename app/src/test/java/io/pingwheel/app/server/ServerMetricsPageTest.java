package io.pingwheel.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ServerMetricsPageTest {
    private final Client client = TestServer.shared().newProject().client();

    @AutoClose
    private final Receiver receiver = new Receiver();

    @Test
    void metricsShowLatenciesAndBacklogsButNoUserData() {
        client.createWebhook(receiver.url());
        String check = client.createCheck("{'name': 'Payroll', 'channels': '*'}");
        client.ping(check + "/fail");
        receiver.awaitAccepted(1);

        assertThat(client.fetch("/metrics").expect(200).text())
                .contains(
                        "pingwheel_acknowledge_seconds{quantile=\"0.99\"}",
                        "pingwheel_ping_to_commit_seconds{quantile=\"0.99\"}",
                        "pingwheel_deadline_to_alert_seconds{quantile=\"0.99\"}")
                .containsPattern("pingwheel_stream_backlog_entries \\d")
                .containsPattern("pingwheel_outbox_backlog_alerts \\d")
                .containsPattern("pingwheel_pings_committed_total [1-9]")
                .doesNotContain("Payroll", check);
    }

    @Test
    void evaluatorWithoutANotifierHasTheOutboxTrimmersCounter() {
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer evaluator = TestServer.start(databases, Map.of(Setting.ROLES, "evaluator"))) {
            assertThat(evaluator.client().fetch("/metrics").expect(200).text()).contains("given_up");
        }
    }
}
