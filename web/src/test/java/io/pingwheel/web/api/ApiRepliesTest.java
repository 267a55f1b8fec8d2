package io.pingwheel.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.support.TestOptions;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The replies that are not a project's JSON. */
class ApiRepliesTest {
    private final Client client = TestSite.shared().newProject().client();

    @Test
    void resumingARunningCheckIsRefusedInPlainText() {
        assertThat(client.post("checks/" + client.createCheck("{}") + "/resume", "")
                        .expect(409)
                        .text())
                .isEqualTo("check is not paused");
    }

    @Test
    void refusalsThatHealthchecksLeavesEmptyHaveTheirReasonInAHeader() {
        String check = client.createCheck("{}");

        List<Client.Reply> replies = List.of(
                client.get("checks/" + check + "/flips/?start=").expect(400),
                TestSite.shared()
                        .client()
                        .get("checks/" + check + "/flips/?start=")
                        .expect(403),
                client.get("checks/" + "a".repeat(40)).expect(404),
                client.fetch("/api/v3/metrics/", "X-Metrics-Key", "").expect(403));

        assertThat(replies).allSatisfy(reply -> {
            assertThat(reply.text()).isEmpty();
            assertThat(reply.header("Pingwheel-Error")).isNotBlank();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "1", "[]"})
    void keyInTheBodyThatIsNoTextIsMissing(String key) {
        client.send("POST", "/api/v3/checks/", ("{\"api_key\": " + key + "}").getBytes(UTF_8))
                .expect(401);
    }

    @Test
    void booleanIsTooSmallANumber() {
        assertThat(client.post("checks/", "{'grace': true}").expect(400).text()).contains("grace is too small");
    }

    @Test
    void statusNeedsNoKeyAndSendsNoCors() {
        Client.Reply reply = client.fetch("/api/v1/status/").expect(200);

        assertThat(reply.text()).isEqualTo("OK");
        assertThat(reply.header("Access-Control-Allow-Origin")).isNull();
    }

    @Test
    void callbacksAreAcknowledged() {
        String path = "/api/v3/notifications/" + UUID.randomUUID() + "/status";

        assertThat(client.send("POST", path, "error=x".getBytes(UTF_8))
                        .expect(200)
                        .text())
                .isEmpty();
        assertThat(client.send("POST", "/api/v3/bounces/", new byte[1000])
                        .expect(200)
                        .text())
                .isEqualTo("OK (bad signature)");
        client.fetch(path).expect(405);
    }

    @Test
    void metricsKeyShowsTheTotals() {
        try (TestSite server = TestSite.start(new TestOptions().metricsKey("operator"))) {
            Client own = server.client();
            own.createWebhook("http://127.0.0.1:" + FreePorts.next() + "/");
            String check = own.createCheck("{'channels': '*'}");
            own.ping(check);
            own.ping(check + "/fail");
            own.check(check);

            own.fetch("/api/v3/metrics/", "X-Metrics-Key", "guess").expect(403);
            assertThat(own.fetch("/api/v3/metrics/", "X-Metrics-Key", "operator")
                            .expect(200)
                            .json()
                            .getMap())
                    .containsEntry("max_ping_id", 2)
                    .containsEntry("max_notification_id", 1)
                    .containsKeys("ts", "num_unprocessed_flips");
        }
    }
}
