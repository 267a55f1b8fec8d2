package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.Client;
import io.pingwheel.app.support.Receiver;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AlertTest {
    private final TestServer server = TestServer.shared();
    private final Client client = server.newProject().client();
    private final Receiver receiver = new Receiver();
    private final String channel = client.createWebhook(receiver.url());

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    void silenceAlertsNoSoonerThanTheDeadlineAndAPingRecovers() {
        String check = client.createCheck("{'name': 'Backup', 'timeout': 1, 'grace': 0, 'channels': '*'}");
        client.ping(check);
        long pingedMs = OffsetDateTime.parse(client.pings(check).get(0).getString("date"))
                .toInstant()
                .toEpochMilli();

        assertThat(receiver.awaitAccepted(1).get(0).atMs()).isGreaterThanOrEqualTo(pingedMs + 1000);
        client.ping(check);

        receiver.awaitAccepted(2);
        assertThat(receiver.summaries()).startsWith("check.down Backup", "check.up Backup");
    }

    @Test
    void payloadSaysWhatFailedAndHoldsNoPingUrl() {
        String check = client.createCheck("{'name': 'Backup', 'slug': 'backup', 'channels': '" + channel + "'}");
        client.ping(check + "/3", "disk full");

        Receiver.Received alert = receiver.awaitAccepted(1).get(0);

        assertThat(alert.json().getJsonObject("check").getMap())
                .containsAllEntriesOf(
                        Map.of("id", UniqueKey.of(UUID.fromString(check)), "slug", "backup", "status", "down"));
        assertThat(alert.json().getString("message")).startsWith("Backup is down. The job exited with status 3 at ");
        assertThat(alert.json().getString("output")).isEqualTo("disk full");
        assertThat(alert.body()).doesNotContain(check);
    }

    @Test
    void receiverThatWasDownGetsEveryAlertInOrderUnderOneId() {
        String check = client.createCheck("{'name': 'Backup', 'channels': '*'}");
        receiver.answerWith(503);
        client.ping(check + "/fail");
        client.ping(check);
        client.ping(check + "/fail");
        Waits.until(() -> assertThat(receiver.attempts()).hasSizeGreaterThan(1));

        receiver.answerWith(200);

        String firstId = receiver.awaitAccepted(3).get(0).json().getString("id");
        assertThat(receiver.summaries()).containsExactly("check.down Backup", "check.up Backup", "check.down Backup");
        assertThat(receiver.attempts())
                .filteredOn(each -> each.status() == 503)
                .extracting(each -> each.json().getString("id"))
                .containsOnly(firstId);
    }

    @Test
    void alertOutlivesItsCheck() {
        String check = client.createCheck("{'name': 'One-off', 'channels': '*'}");
        receiver.answerWith(503);
        client.ping(check + "/fail");
        client.delete("checks/" + check).expect(200);

        receiver.answerWith(200);

        assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down One-off");
    }

    @Test
    void channelSettingsAreNeitherListedNorStoredInTheClear() {
        Object stored = server.query(
                "SELECT encode(sealed_config, 'escape') FROM channels WHERE uuid = $1", UUID.fromString(channel));

        assertThat((String) stored).isNotEmpty().doesNotContain("127.0.0.1");
        assertThat(client.get("channels/").expect(200).text()).contains(channel).doesNotContain("127.0.0.1");
    }

    @Test
    void channelToAPrivateAddressIsRefusedWithTheWayOut() {
        try (TestDatabases databases = TestDatabases.fresh();
                TestServer guarded = TestServer.start(databases, Map.of(Setting.ALLOW_PRIVATE_TARGETS, "false"))) {
            Client.Reply reply = guarded.client()
                    .post("channels/", "{'kind': 'webhook', 'config': {'url': '" + receiver.url() + "'}}");

            assertThat(reply.expect(400).text()).contains("config.url", "PINGWHEEL_ALLOW_PRIVATE_TARGETS");
        }
    }

    @Test
    void metricsShowLatenciesAndBacklogsButNoUserData() {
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
}
