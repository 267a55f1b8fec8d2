package io.pingwheel.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.Cli;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.SampleProjectFile;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code apply}, {@code export} and {@code checks}, against a running server. */
class ProjectFileCommandsTest {
    private final Client client = TestServer.shared().newProject().client();
    private final String text = SampleProjectFile.text();

    @TempDir
    Path folder;

    @Test
    void fileIsAppliedOnceAndItsExportChangesNothing() throws IOException {
        assertThat(SampleProjectFile.apply(client, text, false).json().getString("text"))
                .contains("+ channel Ops\n", "config.url: (secret)", "+ check db\n", "timeout: 1 hour 30 minutes")
                .doesNotContain("very-secret");
        List<JsonObject> checks = client.get("checks/").list("checks");
        assertThat(checks.get(0).getMap())
                .containsEntry("timeout", 5400)
                .containsEntry("tags", "prod sql")
                .doesNotContainEntry("channels", "");
        assertThat(checks.get(1).getMap())
                .containsEntry("depends_on", checks.get(0).getString("uuid"))
                .containsEntry("channels", "")
                .containsEntry("desc", "Two ${LINES}\nof text\n");
        assertThat(client.get("maintenance/").list("maintenance")).hasSize(2);

        assertThat(apply(text, "--prune").ok()).isEqualTo("No changes.\n");
        String exported = Cli.against(client, "export").ok();
        assertThat(exported)
                .contains("${OPS_URL}")
                .doesNotContain("very-secret", checks.get(0).getString("uuid"));
        assertThat(apply(exported, "--prune").ok()).isEqualTo("No changes.\n");
    }

    @Test
    void differenceIsShownAndADryRunLeavesIt() throws IOException {
        SampleProjectFile.apply(client, text, false).expect(200);
        String edited = text.replace("grace: 90s", "failure_threshold: 2");
        String difference = "~ check db\n    grace: 1 minute 30 seconds -> 1 hour\n    failure_threshold: 2\n";

        assertThat(apply(edited, "--dry-run").ok()).startsWith(difference);
        assertThat(apply(edited).ok()).isEqualTo(difference + "Made 1 change.\n");
        assertThat(apply(edited).ok()).isEqualTo("No changes.\n");
    }

    @Test
    void onlyPruneDeletesAndOnlyInTheFilesSections() throws IOException {
        SampleProjectFile.apply(client, text, false).expect(200);
        String database = client.get("checks/?slug=db").list("checks").get(0).getString("uuid");
        String less = "checks: [{name: Database, timeout: 90m, grace: 90, tags: prod sql}]";

        assertThat(apply(less).ok()).isEqualTo("No changes.\n");
        assertThat(apply(less, "--prune").ok()).isEqualTo("- check Null: ☕\nMade 1 change.\n");
        assertThat(client.get("checks/").list("checks"))
                .extracting(check -> check.getString("uuid"))
                .containsExactly(database);
        assertThat(client.get("channels/").list("channels")).hasSize(1);
    }

    @Test
    void fileFromWindowsReadsTheSame() throws IOException {
        SampleProjectFile.apply(client, text, false).expect(200);
        Path file = Files.writeString(folder.resolve("w.yaml"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(Cli.against(client, "apply", file.toString()).ok()).isEqualTo("No changes.\n");
    }

    @Test
    void checksAreListedWithTheTroubledFirst() {
        client.createCheck("{'name': 'Alpha\\u001b[31m', 'tags': 'a'}");
        client.ping(client.createCheck("{'name': 'Omega'}") + "/fail");
        assertThat(Cli.against(client, "checks").ok().lines())
                .map(line -> line.replaceAll("\\d+ s", "N s").replaceAll(" +", " "))
                .containsExactly("STATUS NAME LAST PING NEXT DUE TAGS", "down Omega N s ago -", "new Alpha [31m - - a");
        assertThat(new JsonObject(Cli.against(client, "checks", "--json", "--tag", "a")
                                .ok())
                        .getJsonArray("checks"))
                .hasSize(1);
        assertThat(Cli.against(client.withKey("x".repeat(32)), "checks").refusal())
                .contains("401: wrong api key");
    }

    private Cli apply(String yaml, String... flags) throws IOException {
        return Cli.against(
                client,
                Stream.concat(
                                Stream.of(
                                        "apply",
                                        Files.writeString(folder.resolve("p.yaml"), yaml)
                                                .toString()),
                                Stream.of(flags))
                        .toArray(String[]::new));
    }
}
