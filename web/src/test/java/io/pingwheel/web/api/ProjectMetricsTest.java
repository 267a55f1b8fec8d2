package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProjectMetricsTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final String path =
            URI.create(client.get("project/").json().getString("metrics_url")).getPath();

    @Test
    void pageHasHealthchecksFamiliesInOrder() {
        String check = client.createCheck("{'name': 'a\\'b\\\\c\\n', 'tags': 'db Z'}");
        client.ping(check + "/fail");
        client.ping(check + "/start");

        assertThat(scrape().replaceAll("# HELP .*\n", ""))
                .isEqualTo(
                        """
                # TYPE hc_check_up gauge
                hc_check_up{LABELS} 0

                # TYPE hc_check_started gauge
                hc_check_started{LABELS} 1

                # TYPE hc_check_grace gauge
                hc_check_grace{LABELS} 0

                # TYPE hc_check_paused gauge
                hc_check_paused{LABELS} 0

                # TYPE hc_tag_up gauge
                hc_tag_up{tag="Z"} 0
                hc_tag_up{tag="db"} 0

                # TYPE hc_checks_total gauge
                hc_checks_total 1

                # TYPE hc_checks_down_total gauge
                hc_checks_down_total 1
                """
                                .replace(
                                        "LABELS",
                                        "name=\"a\\\"b\\\\c\\n\", tags=\"db Z\", unique_key=\""
                                                + UniqueKey.of(UUID.fromString(check)) + "\""));
    }

    @Test
    void checksAndTagsSpanPages() {
        JsonArray checks = new JsonArray();
        IntStream.range(0, 1100)
                .forEach(n -> checks.add(JsonObject.of(
                        "tags",
                        IntStream.range(0, 20).mapToObj(k -> n + "-" + k).collect(Collectors.joining(" ")))));
        client.api("POST", "checks/bulk", JsonObject.of("checks", checks)).expect(200);

        List<String> lines = scrape().lines().toList();

        assertThat(lines.stream()
                        .filter(line -> line.startsWith("hc_check_paused{"))
                        .count())
                .isEqualTo(1100);
        assertThat(lines.stream().filter(line -> line.startsWith("hc_tag_up{")).toList())
                .hasSize(22_000)
                .isSorted();
    }

    @Test
    void onlyTheReadOnlyKeyIsAccepted() {
        assertThat(List.of(client.fetch(path), client.fetch(path + "short"), client.fetch(path + client.apiKey())))
                .extracting(reply -> reply.status() + reply.text())
                .containsExactly("401", "400", "403");
    }

    private String scrape() {
        Client.Reply reply = client.fetch(path, "Authorization", "Bearer " + project.readKey())
                .expect(200);
        assertThat(reply.header("Content-Type")).isEqualTo("text/plain");
        return reply.text();
    }
}
