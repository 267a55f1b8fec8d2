package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Crowd;
import io.pingwheel.web.support.Events;
import io.pingwheel.web.support.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SeveralNotifiersTest {
    private final Closers closers = new Closers();
    private final TestDatabases databases = closers.add(MigratedDatabases.fresh());
    private final Receiver receiver = closers.add(new Receiver());
    private final Client client =
            closers.add(TestServer.start(databases, Map.of())).client();

    @BeforeEach
    void startMore() {
        closers.add(TestServer.start(databases, Map.of(Setting.ROLES, "notifier")));
        closers.add(TestServer.start(databases, Map.of(Setting.ROLES, "notifier")));
    }

    @AfterEach
    void stop() {
        closers.close();
    }

    @Test
    void downNeverOvertakesUpWhileTheReceiverComesAndGoes() {
        client.createWebhook(receiver.url());
        List<String> checks = client.createChecks(20, "job ", "{'channels': '*'}");
        List<String> expected = new ArrayList<>();
        for (int round = 0; round < 10; round++) {
            receiver.answerWith(round % 3 == 1 ? 503 : 200);
            String suffix = round % 2 == 0 ? "/fail" : "";
            checks.forEach(check -> client.ping(check + suffix));
            expected.add(suffix.isEmpty() ? "check.up" : "check.down");
        }

        assertThat(Events.byCheck(receiver.awaitAccepted(200)))
                .hasSize(20)
                .allSatisfy((name, events) -> assertThat(events).isEqualTo(expected));
    }

    @Test
    void stormBecomesAFewChatMessagesWithinTheRateAndNoneIsUnaccountedFor() {
        String channel = client.post("channels/", "{'kind': 'slack', 'config': {'url': '" + receiver.url() + "'}}")
                .expect(201)
                .json()
                .getString("id");
        List<String> checks = client.createChecks(5000, "job ", "{'channels': '*'}");

        Crowd.ping(client, checks.stream().map(check -> check + "/fail").toList());

        Waits.until(() -> assertThat(client.get("channels/" + channel + "/deliveries?limit=10000")
                        .list("deliveries"))
                .filteredOn(each -> each.getString("outcome").equals("delivered"))
                .extracting(each -> each.getString("check"))
                .hasSize(5000)
                .doesNotHaveDuplicates());
        List<Receiver.Received> messages = receiver.accepted();
        assertThat(messages.stream()
                        .mapToInt(SeveralNotifiersTest::checksCounted)
                        .sum())
                .isEqualTo(5000);
        for (int i = 1; i < messages.size(); i++) {
            long gapMinMs = checksCounted(messages.get(i - 1)) > 1 ? 3000 : 1000;
            assertThat(messages.get(i).atMs() - messages.get(i - 1).atMs()).isGreaterThanOrEqualTo(gapMinMs - 10);
        }
    }

    private static int checksCounted(Receiver.Received message) {
        Matcher digest = Pattern.compile("(\\d+) checks are down").matcher(message.body());
        return digest.find() ? Integer.parseInt(digest.group(1)) : 1;
    }
}
