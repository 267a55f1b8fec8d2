package io.pingwheel.app.release;

import static io.pingwheel.app.release.ReleasedInstallation.uuidOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.TestServer;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the incidents that were open when release 1 was upgraded. */
class ReleasedIncidentsTest {
    private static ReleasedInstallation installation;
    private static TestServer server;
    private static Client client;

    @BeforeAll
    static void upgrade(@TempDir Path folder) {
        installation = ReleasedInstallation.restore(folder);
        server = installation.start(Map.of());
        client = server.client();
    }

    @AfterAll
    static void stop() {
        server.close();
        installation.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"down-told", "told-then-paused", "told-then-snoozed"})
    void channelsThatWereToldHearOfTheEndThoughTheCheckHasLostThem(String slug) {
        String check = uuidOf(client, slug);
        client.post("checks/" + check, "{'channels': ''}").expect(200);
        client.ping(check);
        Waits.until(() -> assertThat(pagerActions(check)).containsExactly("resolve"));
    }

    @Test
    void incidentThatWasHeldEndsInSilence() {
        String check = uuidOf(client, "down-in-maintenance");
        client.delete("checks/" + check).expect(200);
        assertThat(pagerActions(check)).isEmpty();
    }

    @Test
    void deletingAParentResolvesItsIncidentAndFreesItsDependant() {
        String parent = uuidOf(client, "down-parent");
        String child = uuidOf(client, "down-under-parent");
        assertThat(pagerActions(child)).isEmpty();
        client.delete("checks/" + parent).expect(200);
        Waits.until(() -> assertThat(pagerActions(parent)).containsExactly("resolve"));
        Waits.until(() -> assertThat(pagerActions(child)).containsExactly("trigger"));
    }

    @Test
    void failureDuringASnoozeAlertsWhenItIsResumed() {
        String check = uuidOf(client, "failed-in-snooze");
        assertThat(pagerActions(check)).isEmpty();
        client.post("checks/" + check + "/resume", "").expect(200);
        Waits.until(() -> assertThat(pagerActions(check)).containsExactly("trigger"));
    }

    /** What PagerDuty has got for the check, once nothing waits for it. */
    private static List<String> pagerActions(String check) {
        UUID uuid = UUID.fromString(check);
        client.get("checks/").expect(200);
        Waits.until(() -> assertThat(server.query("SELECT count(*) FROM outbox WHERE check_uuid = $1", uuid))
                .isEqualTo(0L));
        return installation.providers().acceptedFrom("pd").stream()
                .map(Providers.Request::json)
                .filter(event -> event.getString("dedup_key").contains(UniqueKey.of(uuid)))
                .map(event -> event.getString("event_action"))
                .toList();
    }
}
