package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whoever was told of an outage is told of its end. The check is down, and has told PagerDuty and a webhook. */
class IncidentApiTest {
    private final TestSite server = TestSite.shared();
    private final Client client = server.newProject().client();
    private final Receiver pager = new Receiver();
    private final Receiver hook = new Receiver();
    private final Receiver newcomer = new Receiver();
    private final String pagerId = client.createPagerDuty(pager.url());
    private final String hookId = client.createWebhook(hook.url());
    private final String check = client.createCheck("{'name': 'Backup', 'channels': '*'}");
    private final String newcomerId = client.createWebhook(newcomer.url());

    IncidentApiTest() {
        client.ping(check + "/fail");
        pager.awaitAccepted(1);
        hook.awaitAccepted(1);
    }

    @AfterEach
    void stop() {
        List.of(pagerId, hookId, newcomerId).forEach(id -> client.delete("channels/" + id));
        List.of(pager, hook, newcomer).forEach(Receiver::close);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pause", "pause resume", "snooze", "snooze pause"})
    void successEndsItOnceWhateverCameBetween(String actions) {
        List.of(actions.split(" ")).forEach(this::act);
        client.ping(check);
        client.ping(check);
        awaitDeliveries();
        assertThat(pagerActions()).containsExactly("trigger", "resolve");
        assertThat(hook.summaries()).containsExactly("check.down Backup", "check.up Backup");
    }

    @Test
    void resumingASnoozeLeavesADeadJobDown() {
        assertThat(act("snooze").getString("status")).isEqualTo("paused");
        assertThat(act("resume").getMap()).containsEntry("status", "down").doesNotContainKey("paused_until");
        client.ping(check);
        awaitDeliveries();
        assertThat(hook.summaries()).last().isEqualTo("check.up Backup");
    }

    @Test
    void endGoesToTheChannelsThatWereToldAndTheNextOutageToTheNewOnes() {
        assign(newcomerId);
        client.ping(check);
        client.ping(check + "/fail");
        client.ping(check);
        awaitDeliveries();
        assertThat(pagerActions()).containsExactly("trigger", "resolve");
        assertThat(hook.summaries()).containsExactly("check.down Backup", "check.up Backup");
        assertThat(newcomer.summaries()).containsExactly("check.down Backup", "check.up Backup");
    }

    @Test
    void channelThatLearnsOfItByAReminderGetsItsEnd() {
        client.post("checks/" + check, "{'remind_every': 1, 'channels': '" + newcomerId + "'}")
                .expect(200);
        newcomer.awaitAccepted(1);
        assign("");
        client.ping(check);
        awaitDeliveries();
        assertThat(newcomer.summaries()).last().isEqualTo("check.up Backup");
        assertThat(pagerActions()).containsExactly("trigger", "resolve");
    }

    @Test
    void channelThatWantsOnlyRecoveriesGetsThem() {
        client.post("channels/" + newcomerId, "{'events': ['check.up']}").expect(200);
        client.ping(check);
        assign(newcomerId);
        client.ping(check + "/fail");
        client.ping(check);
        awaitDeliveries();
        assertThat(newcomer.summaries()).containsExactly("check.up Backup");
    }

    @Test
    void channelThatWasDeletedMeanwhileHoldsUpNoOther() {
        client.delete("channels/" + hookId).expect(200);
        client.ping(check);
        awaitDeliveries();
        assertThat(pagerActions()).containsExactly("trigger", "resolve");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void deletionResolvesItAtIncidentServicesAlone(boolean pausedAndUnassigned) {
        if (pausedAndUnassigned) {
            act("pause");
            assign("");
        }
        client.delete("checks/" + check).expect(200);
        List<Receiver.Received> events = pager.awaitAccepted(2);
        awaitDeliveries();
        assertThat(pagerActions()).containsExactly("trigger", "resolve");
        assertThat(events)
                .extracting(event -> event.json().getString("dedup_key"))
                .containsOnly(events.get(0).json().getString("dedup_key"));
        assertThat(hook.summaries()).containsExactly("check.down Backup");
        assertThat(server.query("SELECT count(*) FROM open_incidents WHERE check_uuid = $1", UUID.fromString(check)))
                .isEqualTo(0L);
    }

    @Test
    void deletionAfterItsEndSendsNothing() {
        client.ping(check);
        client.delete("checks/" + check).expect(200);
        awaitDeliveries();
        assertThat(pagerActions()).containsExactly("trigger", "resolve");
    }

    @Test
    void incidentThatReleaseOneOpenedDuringAnUpgradeEndsAtTheChecksChannels() {
        server.query("DELETE FROM open_incidents WHERE check_uuid = $1", UUID.fromString(check));
        client.ping(check);
        awaitDeliveries();
        assertThat(pagerActions()).containsExactly("trigger", "resolve");
    }

    private JsonObject act(String action) {
        boolean snooze = action.equals("snooze");
        return client.post(
                        "checks/" + check + "/" + (snooze ? "pause" : action),
                        snooze ? "{'until': '" + Instant.now().plusSeconds(3600) + "'}" : "{}")
                .expect(200)
                .json();
    }

    private void assign(String channels) {
        client.post("checks/" + check, "{'channels': '" + channels + "'}").expect(200);
    }

    /** Waits until all that was acknowledged has been applied, and all that it queued has been delivered. */
    private void awaitDeliveries() {
        // A read waits for the evaluator for two seconds at most, so the test waits for a ping of its own.
        if (client.get("checks/" + check).status() == 200) {
            client.ping(check + "/log");
            Waits.until(() ->
                    assertThat(client.pings(check).get(0).getString("type")).isEqualTo("log"));
        }
        Waits.until(() -> assertThat(
                        server.query("SELECT count(*) FROM outbox WHERE check_uuid = $1", UUID.fromString(check)))
                .isEqualTo(0L));
    }

    private List<String> pagerActions() {
        return pager.accepted().stream()
                .map(event -> event.json().getString("event_action"))
                .toList();
    }
}
