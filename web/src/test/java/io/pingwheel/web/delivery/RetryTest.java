package io.pingwheel.web.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestChannel;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a lane does with replies that are no success. Mattermost stands for the channels for people. */
class RetryTest {
    private final TestSite server = TestSite.shared();
    private final Client client = server.newProject().client();
    private final Receiver receiver = new Receiver();

    @AfterEach
    void stop() {
        client.get("channels/").list("channels").forEach(each -> client.delete("channels/" + each.getString("id")));
        receiver.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 401, 404})
    @Execution(ExecutionMode.CONCURRENT)
    void oneBadReplyLosesNothing(int status) {
        TestChannel channel = channel("mattermost");
        receiver.answerWith(status);
        client.ping(channel.check("Backup") + "/fail");
        channel.awaitLogged(1);

        receiver.answerWith(200);

        assertThat(receiver.awaitAccepted(1).get(0).body()).contains("Backup is down");
        assertThat(channel.state().getMap()).containsEntry("disabled", false).containsEntry("given_up", 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mattermost", "webhook"})
    @Execution(ExecutionMode.CONCURRENT)
    void refusedAlertGoesWithoutItsOutputAndThenWithoutItsDescription(String kind) {
        channel(kind);
        receiver.answerBy(body -> body.contains("Taboo") ? 400 : 200);

        client.ping(client.createCheck("{'name': 'A', 'desc': 'Harmless', 'channels': '*'}") + "/fail", "Taboo");
        assertThat(receiver.awaitAccepted(1).get(0).body()).contains("A is down", "Harmless");

        client.ping(client.createCheck("{'name': 'B', 'desc': 'Taboo', 'channels': '*'}") + "/fail", "output");
        assertThat(receiver.awaitAccepted(2).get(1).body()).contains("B is down");
    }

    @ParameterizedTest
    @CsvSource({"mattermost,400", "mattermost,500", "webhook,400"})
    @Execution(ExecutionMode.CONCURRENT)
    void alertThatIsAlwaysRefusedHoldsUpOnlyItsOwnCheck(String kind, int status) {
        TestChannel channel = channel(kind);
        receiver.answerBy(body -> body.contains("Stuck is down") ? status : 200);
        String stuck = channel.check("Stuck");
        client.ping(stuck + "/fail");
        client.ping(stuck);
        channel.awaitLogged(1);

        client.ping(channel.check("Other") + "/fail");
        assertThat(receiver.awaitAccepted(1).get(0).body()).contains("Other is down");
        channel.await("waiting", 2);
        receiver.answerWith(200);

        List<Receiver.Received> accepted = receiver.awaitAccepted(3);
        assertThat(accepted.get(1).body()).contains("Stuck is down");
        assertThat(accepted.get(2).body()).contains("Stuck is up");
    }

    @ParameterizedTest
    @CsvSource({"mattermost,1", "webhook,1", "webhook,40"})
    void hangingAlertsDelayNoOtherCheckAndAreNotOvertaken(String kind, int hanging) {
        TestChannel channel = channel(kind);
        receiver.answerBy(body -> body.contains("Stuck") ? Receiver.HANG : 200);
        for (String stuck : client.createChecks(hanging, "Stuck ", "{'channels': '*'}")) {
            client.ping(stuck + "/fail");
            client.ping(stuck);
        }
        Waits.until(() -> assertThat(receiver.attempts()).isNotEmpty());

        client.ping(channel.check("Other") + "/fail");

        channel.awaitLogged(1);
        assertThat(channel.log())
                .as("attempts that have ended")
                .extracting(each -> each.getString("name"))
                .containsExactly("Other");
        assertThat(receiver.attempts()).noneMatch(each -> each.body().contains("is up"));
    }

    @Test
    void editTakesEffectWhileAnAlertHangs() {
        TestChannel channel = channel("webhook");
        receiver.answerWith(Receiver.HANG);
        client.ping(channel.check("Stuck") + "/fail");
        Waits.until(() -> assertThat(receiver.attempts()).isNotEmpty());

        channel.post("", "{'config': {'url': '" + receiver.url() + "/new'}}").expect(200);

        receiver.answerWith(200);
        Waits.until(() -> {
            client.ping(channel.check("Other") + "/fail");
            assertThat(receiver.attempts()).anyMatch(each -> each.uri().endsWith("/new"));
        });
        assertThat(channel.log()).noneMatch(each -> each.getString("name").equals("Stuck"));
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 500})
    @Execution(ExecutionMode.CONCURRENT)
    void digestThatIsRefusedGoesWithCountsOnly(int status) {
        TestChannel channel = channel("mattermost");
        receiver.answerBy(body -> body.contains("Taboo") ? status : 200);
        channel.suspend();
        List<String> checks = client.createChecks(30, "Taboo ", "{'channels': '*'}");
        checks.forEach(check -> client.ping(check + "/fail"));
        client.ping(checks.get(0));
        channel.await("waiting", 31);

        channel.wake();

        assertThat(receiver.awaitAccepted(1).get(0).body())
                .contains("29 checks are down", "Failed and recovered: 1 check");
        channel.await("waiting", 0);
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void dayCountsFromTheFirstAttempt() {
        TestChannel channel = channel("webhook");
        channel.suspend();
        client.ping(channel.check("Backup") + "/fail");
        channel.await("waiting", 1);
        channel.query("UPDATE outbox SET created_at = now() - interval '2 days' WHERE MINE");
        receiver.answerWith(500);

        channel.wake();
        channel.awaitLogged(2);
        assertThat(channel.state().getMap()).containsEntry("given_up", 0);

        channel.query("UPDATE outbox SET first_attempt_at = first_attempt_at - interval '1 day' WHERE MINE");
        channel.wake();
        channel.await("given_up", 1);
    }

    @Test
    void successfulTestEndsTheProvidersWaitAndTheBackOff() {
        TestChannel channel = channel("webhook");
        receiver.answerWith(429, "Retry-After", "999999999");
        client.ping(channel.check("Backup") + "/fail");
        Waits.until(() -> assertThat(channel.query(
                        "SELECT not_before - now() BETWEEN '50 minutes' AND '1 hour' FROM channel_lanes WHERE MINE"))
                .isEqualTo(true));
        channel.query("UPDATE outbox SET due_at = now() + interval '1 hour' WHERE MINE");
        channel.post("/test", "").expect(502);
        assertThat(channel.state().getString("failing_since")).isNotNull();
        receiver.answerWith(200);

        channel.post("/test", "").expect(200);

        assertThat(receiver.awaitAccepted(2).get(1).summary()).isEqualTo("check.down Backup");
        assertThat(channel.state().getString("failing_since")).isNull();
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void waitingRemindersMergeAndTheRecoveryDropsThem() {
        TestChannel channel = channel("webhook");
        channel.suspend();
        String check = client.createCheck("{'name': 'Backup', 'remind_every': 1, 'channels': '*'}");
        client.ping(check + "/fail");
        channel.await("waiting", 2);
        String latest = "SELECT alert FROM outbox WHERE MINE ORDER BY id DESC";
        Object firstReminder = channel.query(latest);

        Waits.until(() -> assertThat(channel.query(latest)).isNotEqualTo(firstReminder));
        assertThat(channel.state().getInteger("waiting")).isEqualTo(2);
        client.ping(check);
        Waits.until(() -> assertThat((String) channel.query(latest)).contains("check.up"));
        channel.wake();

        channel.await("waiting", 0);
        assertThat(receiver.summaries()).containsExactly("check.down Backup", "check.up Backup");
    }

    @Test
    void webhookGetsTheProjectTheScheduleAndARunbookFromDeepInTheDescription() {
        channel("webhook");
        String check = client.createCheck("{'name': 'Backup', 'schedule': '0 3 * * *', 'channels': '*'}");
        String description = "Ping " + client.site() + "/ping/" + check + " when done. "
                + "See https://grafana.example.org/d/1. ".repeat(500) + "Runbook: https://wiki.example.org/backup";
        client.api("POST", "checks/" + check, JsonObject.of("desc", description))
                .expect(200);

        client.ping(check + "/fail");

        Receiver.Received alert = receiver.awaitAccepted(1).get(0);
        assertThat(alert.body()).doesNotContain(check).hasSizeLessThan(3000);
        assertThat(alert.json().getString("project")).isEqualTo("Test");
        assertThat(alert.json().getJsonObject("check").getString("schedule")).isEqualTo("0 3 * * * (UTC)");
        assertThat(alert.json().getJsonObject("check").getString("description"))
                .startsWith("Ping (hidden) when done.")
                .contains("https://wiki.example.org/backup");
    }

    @Test
    void templateCanNameTheProjectTheScheduleAndTheDescription() {
        String body = "$PROJECT $PROJECT_JSON $SCHEDULE $SCHEDULE_JSON $DESCRIPTION $DESCRIPTION_JSON";
        TestChannel.of(server, client, "webhook", JsonObject.of("url", receiver.url(), "body", body));

        client.ping(client.createCheck("{'desc': 'Call Ops', 'timeout': 3600, 'channels': '*'}") + "/fail");

        assertThat(receiver.awaitAccepted(1).get(0).body())
                .isEqualTo("Test \"Test\" Every 1 hour \"Every 1 hour\" Call Ops \"Call Ops\"");
    }

    private TestChannel channel(String kind) {
        return TestChannel.of(server, client, kind, receiver);
    }
}
