package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.Cli;
import io.pingwheel.app.support.Client;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.FreePorts;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFileTest {
    private static final String FILE =
            """
            channels:
              - name: Ops
                kind: webhook
                config: {url: "${HOOK}"}
                events: [check.down]
            checks:
              - name: Database
                slug: db
                tags: [prod, sql]
                timeout: 1h30m
                grace: 90s
              - name: "Null: ☕"
                desc: |
                  Two ${LINES}
                  of text
                schedule: 30 3 * * *
                tz: Europe/Riga
                depends_on: db
                success_exit_codes: [24]
                manual_resume: yes
                channels: []
            maintenance:
              - {name: Sundays, tag: prod, schedule: 0 4 * * 0, duration: 2 hours}
              - {name: Move, check: db, start: 2099-01-01T00:00:00Z, duration: 1 day}
            status_pages:
              - title: Status %s
                checks: [{check: Database, name: Storage}]
            """;
    private static final String HOOK = "http://127.0.0.1:" + FreePorts.next() + "/very-secret";

    private final Client client = TestServer.shared().newProject().client();
    private final String text = FILE.formatted(UUID.randomUUID());

    @TempDir
    Path folder;

    @Test
    void fileIsAppliedOnceAndItsExportChangesNothing() throws IOException {
        assertThat(post(text, false).json().getString("text"))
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
        post(text, false).expect(200);
        String edited = text.replace("grace: 90s", "failure_threshold: 2");
        String difference = "~ check db\n    grace: 1 minute 30 seconds -> 1 hour\n    failure_threshold: 2\n";

        assertThat(apply(edited, "--dry-run").ok()).startsWith(difference);
        assertThat(apply(edited).ok()).isEqualTo(difference + "Made 1 change.\n");
        assertThat(apply(edited).ok()).isEqualTo("No changes.\n");
    }

    @Test
    void onlyPruneDeletesAndOnlyInTheFilesSections() throws IOException {
        post(text, false).expect(200);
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
    void namesakesAndOddTextSurviveAMoveToAnotherProject() throws IOException {
        client.createChecks(2, "x", "{}")
                .forEach(check -> client.post("checks/" + check, "{'name': '~', 'desc': ' a\\r\\nb\\u0007 '}")
                        .expect(200));
        client.createCheck(("{'depends_on': '%s', 'monitor': {'url': " + "'http://127.0.0.1:%d/', 'interval': 3600}}")
                .formatted(client.createCheck("{}"), FreePorts.next()));
        String exported = Cli.against(client, "export").ok();
        Client other = TestServer.shared().newProject().client();

        Cli.against(
                        other,
                        "apply",
                        Files.writeString(folder.resolve("all.yaml"), exported).toString())
                .ok();

        assertThat(Cli.against(other, "export").ok()).isEqualTo(exported);
        assertThat(apply(exported, "--prune").ok()).isEqualTo("No changes.\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "grace: 90s|grace: soon|p.yaml:11: grace must be a duration",
                "grace: 90s|grace: 99 weeks|p.yaml:11: grace is too large",
                "grace: 90s|graze: 1|p.yaml:11: 'graze' is none of",
                "30 3 *|61 3 *|p.yaml:16: schedule is not valid",
                "depends_on: db|depends_on: dbb|p.yaml:18: no check has",
                "slug: db|slug: db~    depends_on: " + "db|p.yaml:9: depends_on would make a cycle",
                "channels: []|channels: [Dev]|p.yaml:21: " + "no channel is named 'Dev'",
                "${HOOK}|${OTHER}|p.yaml:4: url needs the variable OTHER",
                "${HOOK}|nonsense|p.yaml:4: config.url is not an http",
                "name: Storage}]|name: Storage}]~    " + "logo: AAAA|p.yaml:28: logo is not a PNG"
            })
    void mistakeNamesItsLineAndNothingIsApplied(String right, String wrong, String message) {
        String before = Cli.against(client, "export").ok();
        assertThat(post(text.replace(right, wrong.replace('~', '\n')), false)
                        .expect(400)
                        .json()
                        .getString("error"))
                .startsWith(message);
        assertThat(Cli.against(client, "export").ok()).isEqualTo(before);
    }

    @Test
    void fileFromWindowsReadsTheSame() throws IOException {
        post(text, false).expect(200);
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

    private Client.Reply post(String yaml, boolean prune) {
        return client.api(
                "POST",
                "apply",
                JsonObject.of(
                        "yaml", yaml, "file", "p.yaml", "prune", prune, "variables", JsonObject.of("HOOK", HOOK)));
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
