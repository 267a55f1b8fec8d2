package io.pingwheel.web.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

class AlertTest {
    private final TestSite server = TestSite.shared();
    private final Client client = server.newProject().client();
    private final Receiver receiver = new Receiver();
    private final String channel = client.createWebhook(receiver.url());

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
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
    @Execution(ExecutionMode.CONCURRENT)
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
    @Execution(ExecutionMode.CONCURRENT)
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
}
