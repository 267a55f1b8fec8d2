package io.pingwheel.web.delivery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Events;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestChannel;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

class DeliveryTest {
    private final TestSite server = TestSite.shared();
    private final Client client = server.newProject().client();
    private final Receiver receiver = new Receiver();
    private final String channel = client.createWebhook(receiver.url());
    private final String check = client.createCheck("{'name': 'Backup', 'channels': '*'}");

    @AfterEach
    void stop() {
        client.get("channels/").list("channels").forEach(each -> client.delete("channels/" + each.getString("id")));
        receiver.close();
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void everyAttemptIsLogged() {
        receiver.answerWith(503);
        client.ping(check + "/fail");
        Waits.until(() -> assertThat(receiver.attempts()).isNotEmpty());
        receiver.answerWith(200);

        Waits.until(() ->
                assertThat(log()).extracting(each -> each.getString("outcome")).startsWith("delivered", "retrying"));
        assertThat(log()).hasSameSizeAs(receiver.attempts());
        assertThat(log().get(1).getMap())
                .containsAllEntriesOf(Map.of("check", check, "event", "check.down", "error", "HTTP 503"));
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void providersDelayHoldsTheChannel() {
        receiver.answerWith(429, "Retry-After", "3");
        client.ping(check + "/fail");
        Waits.until(() -> assertThat(receiver.attempts()).isNotEmpty());
        receiver.answerWith(200);

        long acceptedMs = receiver.awaitAccepted(1).get(0).atMs();

        assertThat(acceptedMs - receiver.attempts().get(0).atMs()).isGreaterThanOrEqualTo(2990);
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void alertIsGivenUpAfterADayAndCanBeSentAgain() {
        receiver.answerWith(500);
        client.ping(check + "/fail");
        Waits.until(() -> assertThat(log()).isNotEmpty());
        server.query(
                "UPDATE outbox SET first_attempt_at = now() - interval '1 day' WHERE check_uuid = $1",
                UUID.fromString(check));
        Waits.until(
                () -> assertThat(state().getMap()).containsEntry("given_up", 1).containsEntry("waiting", 0));
        String alertId = log().get(0).getString("alert_id");
        receiver.answerWith(200);

        client.post("channels/" + channel + "/resend", "{'alert_id': '" + alertId + "'}")
                .expect(200);

        assertThat(receiver.awaitAccepted(1).get(0).json().getString("id")).isEqualTo(alertId);
        client.post("channels/" + channel + "/resend", "{'alert_id': '" + alertId + "'}")
                .expect(404);
    }

    @Test
    void providersWordDisablesTheChannelTellsTheOthersAndLosesNothing() {
        try (Receiver other = new Receiver()) {
            client.post("channels/" + channel, "{'config': {'url': '" + other.url() + "'}}")
                    .expect(200);
            TestChannel slack = TestChannel.of(server, client, "slack", receiver);
            String backup = slack.check("Backup");
            receiver.answerWithText(404, "no_service");
            client.ping(backup + "/fail");

            JsonObject notice = other.awaitAccepted(1).get(0).json();
            assertThat(notice.getString("event")).isEqualTo("channel.disabled");
            assertThat(notice.getString("message")).contains(slack.id(), "HTTP 404: no_service");
            client.ping(backup);
            Waits.until(() -> assertThat(slack.state().getMap())
                    .containsEntry("disabled_reason", "HTTP 404: no_service")
                    .containsEntry("given_up", 2));
            assertThat(receiver.attempts()).hasSize(1);
            client.post("channels/" + slack.id() + "/resend", "").expect(409);

            receiver.answerWith(200);
            client.post("channels/" + slack.id(), "{'disabled': false}").expect(200);
            assertThat(client.post("channels/" + slack.id() + "/resend", "")
                            .json()
                            .getInteger("queued"))
                    .isEqualTo(2);
            assertThat(receiver.awaitAccepted(2))
                    .extracting(each -> each.json().getString("text"))
                    .containsExactly("Backup is down", "Backup is up");
        }
    }

    @Test
    void channelGetsOnlyTheEventsThatItChose() {
        client.post("channels/" + channel, "{'events': ['check.up']}").expect(200);

        client.ping(check + "/fail");
        client.ping(check);

        assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.up Backup");
    }

    @Test
    void testMessageSaysHowItWent() {
        assertThat(client.post("channels/" + channel + "/test", "")
                        .expect(200)
                        .json()
                        .getString("outcome"))
                .isEqualTo("delivered");
        receiver.answerWith(301, "Location", "/elsewhere");

        assertThat(client.post("channels/" + channel + "/test", "").expect(502).text())
                .contains("redirect");
        assertThat(receiver.attempts())
                .extracting(each -> each.json().getString("event"))
                .containsExactly("channel.test", "channel.test");
    }

    @Test
    void deletedChannelLeavesNothingBehind() {
        receiver.answerWith(503);
        client.ping(check + "/fail");
        Waits.until(() -> assertThat(log()).isNotEmpty());

        client.delete("channels/" + channel).expect(200);

        assertThat(client.check(check).getString("channels")).isEmpty();
        for (String table : List.of("outbox", "deliveries")) {
            assertThat(server.query("SELECT count(*) FROM " + table + " WHERE check_uuid = $1", UUID.fromString(check)))
                    .isEqualTo(0L);
        }
    }

    @Test
    void oddestBodyStillMakesAnAlert() {
        byte[] body = "\u001b[31mred\u001b[0m\0 ÿþ end\r\n".getBytes(ISO_8859_1);
        client.send("POST", "/ping/" + check + "/fail", body).expect(200);

        assertThat(receiver.awaitAccepted(1).get(0).json().getString("output")).isEqualTo("red \uFFFD\uFFFD end");
    }

    @Test
    void hangingChannelHoldsUpNoOtherEvenOnTheSameAlerts() {
        try (Receiver hanging = new Receiver()) {
            hanging.answerWith(Receiver.HANG);
            String stuck = client.createWebhook(hanging.url());

            client.createChecks(200, "job ", "{'channels': '*'}").forEach(each -> client.ping(each + "/fail"));

            receiver.awaitAccepted(200);
            assertThat(hanging.attempts()).isNotEmpty();
            assertThat(client.get("channels/" + stuck + "/deliveries").list("deliveries"))
                    .as("attempts that have ended")
                    .isEmpty();
        }
    }

    @Test
    void receiverThatWasDownGetsACrowdOfAlertsEachInOrder() {
        receiver.answerWith(503);
        List<String> checks = client.createChecks(100, "job ", "{'channels': '*'}");
        Stream.of("/fail", "", "/fail").forEach(suffix -> checks.forEach(each -> client.ping(each + suffix)));
        Waits.until(() -> assertThat(receiver.attempts()).hasSizeGreaterThan(32));

        receiver.answerWith(200);

        assertThat(Events.byCheck(receiver.awaitAccepted(300))).hasSize(100).allSatisfy((name, events) -> assertThat(
                        events)
                .containsExactly("check.down", "check.up", "check.down"));
    }

    private JsonObject state() {
        return client.get("channels/" + channel).expect(200).json();
    }

    private List<JsonObject> log() {
        return client.get("channels/" + channel + "/deliveries").list("deliveries");
    }
}
