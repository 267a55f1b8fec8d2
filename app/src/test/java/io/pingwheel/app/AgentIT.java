package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.TestServer;
import io.pingwheel.web.support.Client;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentIT {
    private final TestServer.Project project = TestServer.shared().newProject();
    private final Client client = project.client();
    private final String base = client.site() + "/ping/" + project.pingKey();

    @TempDir
    Path folder;

    @Test
    void wrappedJobTakesItsCheckDownWithItsOutputAndDuration() throws Exception {
        String check = client.createCheck("{}");

        assertThat(agent("run", client.site() + "/ping/" + check, "--", "sh", "-c", "echo disk full; exit 3"))
                .isEqualTo(3);

        assertThat(client.status(check)).isEqualTo("down");
        assertThat(client.pings(check).get(0).getMap())
                .containsEntry("exit_status", 3)
                .containsKey("duration");
        assertThat(client.get("checks/" + check + "/pings/2/body").text()).isEqualTo("disk full\n");
    }

    @Test
    void everyFormatReachesItsChecks() throws Exception {
        String polled = client.createCheck("{'slug': 'given'}");
        write("apgar/db/healthCheck", "#!/bin/sh\nexit 1\n");
        write(
                "elb.yml",
                "a: {name: Root is there, command: test -d /}\nb: {name: "
                        + "Only a warning, command: 'false', warn_only: true}");
        write("list.yml", "- {name: Listed, command: 'false'}");
        write(
                "apps.toml",
                "name = 'app $1'\ntemplate = 'echo yes; echo no'\ncommand "
                        + "= 'test $1 = yes'\ninterval = '90s'\ntags = {app = '$1'}");
        write(
                "checks/sites.yml",
                ("pingwheel.local:\n  url: %s/healthz\n  " + "params: --status 200\n  cron: '*/30 * * * * *'")
                        .formatted(client.site()));
        write(
                "probes.env",
                "CHECK_URL_1=%s/absent\nPING_URL_1=%s/ping/%s\n".formatted(client.site(), client.site(), polled));
        write("own.yml", "probes: [{name: Weekdays, command: 'true', schedule: '15 30 3 * * 1-5', tz: Europe/Riga}]");

        assertThat(agent("watch", ".", "--once", "--ping-url", base, "--status-file", "status"))
                .isEqualTo(1);

        Map<String, JsonObject> checks = client.get("checks/").list("checks").stream()
                .collect(Collectors.toMap(check -> check.getString("slug"), check -> check));
        Map.of(
                        "apgar-db-healthcheck",
                        "down",
                        "root-is-there",
                        "up",
                        "only-a-warning",
                        "up",
                        "listed",
                        "down",
                        "app-yes",
                        "up",
                        "app-no",
                        "down",
                        "pingwheel-local",
                        "up",
                        "given",
                        "down",
                        "weekdays",
                        "up")
                .forEach((slug, status) -> assertThat(checks)
                        .extractingByKey(slug)
                        .extracting(check -> check.getString("status"))
                        .as(slug)
                        .isEqualTo(status));
        assertThat(checks).doesNotContainKey("app-1");
        assertThat(checks.get("app-no").getMap()).containsEntry("timeout", 90).containsEntry("tags", "app=no");
        assertThat(checks.get("pingwheel-local").getMap()).containsEntry("timeout", 30);
        assertThat(checks.get("weekdays").getMap())
                .containsEntry("schedule", "30 3 * * 1-5")
                .containsEntry("tz", "Europe/Riga");
        assertThat(folder.resolve("out"))
                .content()
                .contains("[PASS] Root is there\n", "[WARN] Only a warning\n", "[CRIT] Listed\n")
                .hasLineCount(9);
        assertThat(folder.resolve("status")).hasContent("UNHEALTHY");
    }

    @Test
    void warningsAloneLeaveOnceAtZeroAndAMistakeGivesTwo() throws Exception {
        write("p.yml", "- {name: Meh, command: 'false', warn-only: true}");
        assertThat(agent("watch", "p.yml", "--once")).isZero();
        assertThat(agent("watch", "absent.yml")).isEqualTo(2);
        assertThat(folder.resolve("err")).hasContent("pingwheel-agent: absent.yml: there is no such file");
    }

    private void write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(text.startsWith("#!")))
                .isTrue();
    }

    private int agent(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                System.getProperty("pingwheel.agent.jar")));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start()
                .waitFor();
    }
}
