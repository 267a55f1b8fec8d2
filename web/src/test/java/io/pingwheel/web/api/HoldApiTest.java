package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What holds an alert and what does not, where snoozes, windows, edits and dependencies meet. */
class HoldApiTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final Receiver receiver = new Receiver();
    private final String channel = client.createWebhook(receiver.url());

    @AfterEach
    void stop() {
        client.delete("channels/" + channel);
        receiver.close();
    }

    @Test
    void snoozedOutageStaysOnStatusPagesBadgesAndMetrics() {
        String check = client.createCheck("{'manual_resume': true, 'channels': '*'}");
        String slug = "snoozed-" + check.substring(0, 8);
        client.post(
                        "status-pages/",
                        "{'slug': '" + slug + "', 'title': 'Jobs', 'checks': [{'check': '" + check
                                + "', 'name': 'Backup'}]}")
                .expect(201);
        client.ping(check);
        snooze(check);
        client.ping(check + "/fail");
        assertThat(client.check(check).getMap())
                .containsEntry("status", "paused")
                .containsEntry("alert_held", true);
        assertThat(client.fetch("/status/" + slug + "/status.json").expect(200).text())
                .contains("major_outage");
        String badge = client.check(check)
                .getString("badge_url")
                .substring(client.site().length());
        assertThat(client.fetch(badge.replace(".svg", ".json")).json().getString("status"))
                .isEqualTo("down");
        assertThat(client.get("checks/" + check + "/flips/").list("flips"))
                .extracting(flip -> flip.getInteger("up"))
                .containsExactly(0, 1);
        assertThat(receiver.attempts()).isEmpty();
        client.post("checks/" + check + "/resume", "{}").expect(200);
        assertThat(receiver.awaitAccepted(1).get(0).json().getString("event")).isEqualTo("check.down");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void missThatAnEditBringsAboutWaitsForTheWindowThatIsOpen() {
        String check = client.createCheck("{'name': 'Edited', 'grace': 0, 'channels': '*'}");
        client.ping(check);
        Waits.sleep(1100);
        String window = client.post("maintenance/", "{'duration': 3600}")
                .expect(201)
                .json()
                .getString("id");
        client.post("checks/" + check, "{'timeout': 1}").expect(200);
        Waits.until(() -> assertThat(client.check(check).getMap()).containsEntry("alert_held", true));
        client.delete("maintenance/" + window).expect(200);
        assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down Edited");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void snoozedGrandparentHoldsAllButTheCheckThatHasSucceededSinceItFell() {
        String root = client.createCheck("{}");
        String middle = client.createCheck("{'depends_on': '" + root + "'}");
        String held = client.createCheck("{'name': 'Held', 'channels': '*', 'depends_on': '" + middle + "'}");
        String free = client.createCheck("{'name': 'Free', 'channels': '*', 'depends_on': '" + middle + "'}");
        client.ping(middle);
        client.ping(held);
        client.ping(root + "/fail");
        snooze(root);
        client.ping(held + "/fail");
        client.ping(free);
        client.ping(free + "/fail");
        receiver.awaitAccepted(1);
        assertThat(client.check(held).getMap()).containsEntry("alert_held", true);
        client.ping(root);
        receiver.awaitAccepted(2);
        assertThat(receiver.summaries()).containsExactly("check.down Free", "check.down Held");
    }

    private void snooze(String check) {
        client.post("checks/" + check + "/pause", "{'until': '" + Instant.now().plusSeconds(3600) + "'}")
                .expect(200);
    }
}
