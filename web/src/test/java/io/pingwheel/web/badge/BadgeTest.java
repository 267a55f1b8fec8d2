package io.pingwheel.web.badge;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Digests;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.StatusCount;
import io.pingwheel.store.check.StatusCounts;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.buffer.Buffer;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadgeTest {
    private final Client client = TestSite.shared().newProject().client();

    @Test
    void everyKindOfBadgeShowsAPingAtOnce() {
        String check = client.createCheck("{'tags': 'db'}");
        List<String> urls = List.of(url("*", "json"), url("db", "json"), checkUrl(check, "json"));

        for (String signal : List.of("/fail", "", "/fail", "")) {
            client.ping(check + signal);
            assertThat(urls)
                    .extracting(url -> fetch(url).json().getString("status"))
                    .containsOnly(signal.isEmpty() ? "up" : "down");
        }
    }

    @Test
    void lateShowsOnlyWithThreeStates() {
        String check = client.createCheck("{'name': 'Backup', 'tags': 'db db', 'timeout': 1}");
        client.createCheck("{'tags': 'dbx'}");
        client.ping(check);
        Waits.until(() -> assertThat(client.status(check)).isEqualTo("grace"));

        assertThat(fetch(url("db", "json")).text())
                .isEqualTo("{\"status\": \"up\", \"total\": 1, \"grace\": 1, \"down\": 0}");
        assertThat(fetch(url("*", "shields3")).text())
                .isEqualTo(
                        "{\"schemaVersion\": 1, \"label\": \"Pingwheel\", \"message\": \"late\", \"color\": \"important\"}");
        assertThat(fetch(checkUrl(check, "svg")).text()).contains("Backup: up", "#4c1", "width=\"75\"");
        assertThat(fetch(checkUrl(check, "svg").replace("/b/2/", "/b/3/")).text())
                .contains("Backup: late", "#fe7d37");
    }

    @Test
    void countsInSqlAgreeWithTheRulesAtEveryEdge() {
        List<String> checks = client.createChecks(7, "job", "{'timeout': 600, 'grace': 60}");
        checks.subList(1, 5).forEach(client::ping);
        client.ping(checks.get(2) + "/fail");
        Stream.of(3, 6).forEach(n -> client.post("checks/" + checks.get(n) + "/pause", "")
                .expect(200));
        Stream.of(2, 4, 5, 6).forEach(n -> client.ping(checks.get(n) + "/start"));
        client.get("checks/").expect(200);
        List<Check> stored = checks.stream()
                .map(uuid -> TestSite.shared()
                        .withDatabase(sql -> new CheckReader(sql).byUuid(UUID.fromString(uuid)))
                        .orElseThrow())
                .toList();
        long[] edgesMs = stored.stream()
                .flatMapToLong(check -> LongStream.of(
                        check.state().dueMs(),
                        check.state().deadlineMs(check.settings().rules())))
                .filter(edgeMs -> edgeMs != Millis.NONE)
                .flatMap(edgeMs -> LongStream.of(edgeMs - 1, edgeMs))
                .toArray();

        assertThat(edgesMs).isNotEmpty();
        for (long nowMs : edgesMs) {
            List<DisplayedStatus> shown =
                    stored.stream().map(check -> check.displayed(nowMs)).toList();
            Map<String, StatusCount> counted = TestSite.shared().withDatabase(sql -> new StatusCounts(sql)
                    .of(stored.get(0).projectId(), Set.of(StatusCounts.WHOLE_PROJECT), nowMs));
            assertThat(counted.values())
                    .containsExactly(new StatusCount(
                            7,
                            Collections.frequency(shown, DisplayedStatus.GRACE),
                            Collections.frequency(shown, DisplayedStatus.DOWN)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"db@dc1", "a/b", "50%", "%41", "c++", "v1.svg", "..", "<b>&", "żółw🐢"})
    void anyTagHasAWorkingBadge(String tag) {
        client.createCheck("{'tags': '" + tag + "'}");

        assertThat(fetch(url(tag, "shields")).json().getString("label")).isEqualTo(tag);
        assertThat(fetch(url(tag, "json")).json().getInteger("total")).isEqualTo(1);
    }

    @Test
    void nameStaysTextInThePicture() {
        Client.Reply reply = fetch(checkUrl(client.createCheck("{'name': '<script>&\\u0001'}"), "svg"));

        assertThat(reply.text()).contains(">&lt;script&gt;&amp; <").doesNotContain("<script");
        assertThat(reply.header("Content-Type")).isEqualTo("image/svg+xml");
        assertThat(reply.header("Cache-Control")).contains("no-store");
    }

    @Test
    void namelessCheckDoesNotShowItsUuid() {
        String check = client.createCheck("{}");

        assertThat(fetch(checkUrl(check, "svg")).text()).contains("check: up").doesNotContain(check);
    }

    @Test
    void healthchecksUrlsWorkWithItsKeyAndDerivedSecret() {
        client.createCheck("{'tags': 'db@dc1'}");
        TestSite.shared()
                .query(
                        "UPDATE projects SET badge_key = 'my-badge-key', badge_secret = $2 WHERE uuid = $1",
                        UUID.fromString(client.get("project/").json().getString("uuid")),
                        Buffer.buffer(Digests.sha1("my-badge-key" + "example-secret")));

        assertThat(url("*", "svg3")).isEqualTo(client.site() + "/badge/my-badge-key/aOuogmI5.svg");
        assertThat(url("db@dc1", "json")).isEqualTo(client.site() + "/badge/my-badge-key/lzxxdH_X-2/db%2540dc1.json");
        client.fetch("/badge/my-badge-key/7I8gHbyk/prod.svg").expect(200);
    }

    @Test
    void alteredUrlFindsNothing() {
        client.createCheck("{'tags': 'a b'}");
        String path = URI.create(url("a", "svg")).getRawPath();

        assertThat(List.of(
                        path.replace("/a.svg", "/b.svg"),
                        path.replace(".svg", ".png"),
                        path.replace("/a.svg", ".svg"),
                        path.replace("/a.svg", "/%2500.svg"),
                        "/badge/%00/x.svg",
                        "/b/2/x.svg",
                        "/b/2/" + UUID.randomUUID() + ".svg"))
                .allSatisfy(altered ->
                        assertThat(client.fetch(altered).expect(404).text()).isEmpty());
    }

    private String url(String tag, String format) {
        return client.get("badges/")
                .expect(200)
                .json()
                .getJsonObject("badges")
                .getJsonObject(tag)
                .getString(format);
    }

    private String checkUrl(String check, String format) {
        return client.check(check).getString("badge_url").replace(".svg", "." + format);
    }

    private Client.Reply fetch(String url) {
        return client.fetch(URI.create(url).getRawPath()).expect(200);
    }
}
