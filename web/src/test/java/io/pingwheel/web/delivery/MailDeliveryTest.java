package io.pingwheel.web.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MailDrop;
import io.pingwheel.web.support.TestChannel;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Mail through the real lane, which forgets everything between attempts but what it has stored. */
class MailDeliveryTest {
    private static final String FINE = "fine@example.org";
    private static final String FULL = "full@example.org";

    private final TestSite server = TestSite.shared();
    private final Client client = server.newProject().client();
    private final MailDrop relay = new MailDrop();
    private final TestChannel channel = TestChannel.of(
            server,
            client,
            "email",
            JsonObject.of(
                    "to",
                    FULL + ", " + FINE,
                    "host",
                    "127.0.0.1",
                    "port",
                    relay.port(),
                    "security",
                    "none",
                    "from",
                    "pw@example.org"));

    @AfterEach
    void stop() {
        client.delete("channels/" + channel.id());
        relay.close();
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void fullMailboxRepeatsAndDelaysNothingAndCatchesUpInOrder() {
        relay.refusedRecipients.put(FULL, "452 4.2.2 mailbox full");
        String first = channel.check("A");
        client.ping(first + "/fail");
        channel.awaitLogged(2);
        client.ping(channel.check("B") + "/fail");
        awaitSubjects(FINE, "A is down", "B is down");
        client.ping(first);
        awaitSubjects(FINE, "A is down", "B is down", "A is up");
        channel.await("waiting", 3);
        channel.suspend();

        relay.refusedRecipients.clear();
        forgiveRateAndWake();

        awaitSubjects(FULL, "A is down", "B is down", "A is up");
        channel.await("waiting", 0);
        assertThat(relay.subjectsFor(FINE)).hasSize(3);
    }

    @Test
    void newMailDoesNotOvertakeWhatAMailboxHasMissed() {
        relay.refusedRecipients.put(FULL, "552 5.2.2 over quota");
        client.ping(channel.check("A") + "/fail");
        channel.awaitLogged(1);
        channel.suspend();
        channel.query("UPDATE outbox SET due_at = now() + interval '1 hour' WHERE MINE");
        channel.query("UPDATE channel_lanes SET not_before = now(), failures = 0 WHERE MINE");
        relay.refusedRecipients.clear();

        client.ping(channel.check("B") + "/fail");

        awaitSubjects(FINE, "A is down", "B is down");
        channel.wake();
        awaitSubjects(FULL, "A is down", "B is down");
    }

    @Test
    void digestThatWasGivenUpIsSentAgainOnlyToThoseWhoLackIt() {
        relay.refusedRecipients.put(FULL, "452 4.2.2 mailbox full");
        channel.suspend();
        client.createChecks(20, "job ", "{'channels': '*'}").forEach(check -> client.ping(check + "/fail"));
        channel.await("waiting", 20);
        channel.wake();
        channel.awaitLogged(20);
        channel.query("UPDATE outbox SET first_attempt_at = now() - interval '1 day' WHERE MINE");
        channel.wake();
        channel.await("given_up", 20);
        relay.refusedRecipients.clear();

        channel.post("/resend", "").expect(200);

        awaitSubjects(FULL, "20 checks are down");
        assertThat(relay.subjectsFor(FINE)).containsExactly("20 checks are down");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void refusalToRelayIsRetried() {
        List.of(FINE, FULL).forEach(address -> relay.refusedRecipients.put(address, "550 relay not permitted"));
        client.ping(channel.check("A") + "/fail");
        channel.awaitLogged(1);

        relay.refusedRecipients.clear();

        awaitSubjects(FINE, "A is down");
        awaitSubjects(FULL, "A is down");
    }

    @Test
    void recipientWhoIsRemovedGetsNothingMore() {
        relay.refusedRecipients.put(FULL, "452 4.2.2 mailbox full");
        client.ping(channel.check("A") + "/fail");
        channel.awaitLogged(1);

        channel.post("", "{'config': {'to': '" + FINE + "'}}").expect(200);

        channel.await("waiting", 0);
        assertThat(channel.log().get(0).getString("outcome")).isEqualTo("skipped");
        assertThat(relay.mails).hasSize(1);
    }

    private void forgiveRateAndWake() {
        channel.query("UPDATE channel_lanes SET paid_until = now() WHERE MINE");
        channel.wake();
    }

    private void awaitSubjects(String address, String... subjects) {
        Waits.until(() -> assertThat(relay.subjectsFor(address)).containsExactly(subjects));
    }
}
