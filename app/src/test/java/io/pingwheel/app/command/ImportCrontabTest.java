package io.pingwheel.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.crontab.Crontab;
import io.pingwheel.app.support.Cli;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.core.config.Place;
import io.pingwheel.web.support.Client;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportCrontabTest {
    private final Client client = TestServer.shared().newProject().client();

    @TempDir
    Path folder;

    private record Ran(int status, String output) {}

    @Test
    void eachJobGetsOneCheckAndEveryOtherLineStays() throws IOException {
        String crontab =
                """
                MAILTO="ops@example.org"
                # m h dom mon dow command
                30 2 * * 1-5\tcd /srv && nice -n 19 ./bin/backup --password=secret
                CRON_TZ = Asia/Tokyo
                # Café report
                @daily /usr/bin/python3 /opt/report.py
                @reboot /opt/start
                """;
        Path file = Files.writeString(
                folder.resolve("jobs"), "\uFEFF" + crontab.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);

        Cli first = Cli.against(client, "import", "crontab", file.toString(), "--tz", "UTC");

        assertThat(first.ok().lines().filter(line -> !line.contains("/ping/")))
                .containsExactlyElementsOf(crontab.lines()
                        .filter(line -> !line.matches("30.*|@daily.*"))
                        .toList());
        assertThat(first.err()).contains("jobs:7 is left as it is");
        assertThat(Cli.against(client, "import", "crontab", file.toString(), "--tz", "UTC")
                        .ok())
                .isEqualTo(first.out());
        assertThat(importText(first.out()).ok()).isEqualTo(first.out());
        assertThat(client.get("checks/").list("checks"))
                .map(check ->
                        check.getString("name") + " | " + check.getString("schedule") + " | " + check.getString("tz"))
                .containsExactly("backup | 30 2 * * 1-5 | UTC", "Café report | @daily | Asia/Tokyo");
        assertThat(client.get("checks/").text()).doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo 'it'\\''s' \"$HOME\" # a comment",
                "cat; echo 100\\% >&2; exit 3%first%second \\% line",
                "exec echo gone",
                "echo early; true &",
                "false || s=7; echo $s $0 \\\\",
                "test -d /absent"
            })
    void jobRunsAsBeforeAndItsCheckHearsOfIt(String command) throws Exception {
        String wrapped =
                importText("* * * * * " + command + "\n", "--user").ok().strip().substring("* * * * * ".length());

        Ran before = runAsCron(command);
        assertThat(runAsCron(wrapped)).isEqualTo(before);
        List<JsonObject> pings =
                client.pings(client.get("checks/").list("checks").get(0).getString("uuid"));
        assertThat(pings)
                .extracting(ping -> ping.getString("type"))
                .containsExactly(before.status() == 0 ? "success" : "fail", "start");
    }

    @Test
    void systemFormKeepsItsUserAndDoubtIsRefused() throws IOException {
        assertThat(importText("17 * * * * root cd / && run-parts /etc/cron.hourly\n")
                        .ok())
                .startsWith("17 * * * * root curl ")
                .contains("'cd / && run-parts");
        assertThat(importText("17 * * * * mystery /opt/job\n").refusal()).contains("--system or --user");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "61 * * * * /job|jobs:2: this is no schedule",
                "* * * * *|jobs:2: a job needs five",
                "CRON_TZ=Mars|jobs:2: CRON_TZ must be"
            })
    void mistakeNamesItsLineAndCreatesNothing(String line, String message) throws IOException {
        assertThat(importText("@hourly /fine\n" + line + "\n").refusal()).contains(message);
        assertThat(client.get("checks/").list("checks")).isEmpty();
    }

    @Property(seed = "1")
    void anyLineIsRefusedOrSplitWithoutLoss(
            @ForAll @StringLength(max = 12) @Chars({'*', '1', ' ', '\t', '%', '\\', '#', '=', 'a', '-', '\''})
                    String rest) {
        String line = "* * * *" + rest;
        try {
            assertThat(Crontab.jobs(List.of(line), Place.of("f"), Crontab.Form.USER, ZoneOffset.UTC))
                    .singleElement()
                    .satisfies(job -> {
                        assertThat(job.head() + job.command() + job.input()).isEqualTo(line);
                        assertThat(job.name()).isNotBlank();
                    });
        } catch (ConfigException e) {
            assertThat(e).hasMessageStartingWith("f:1: ");
        }
    }

    private Cli importText(String text, String... flags) throws IOException {
        return Cli.against(
                client,
                Stream.concat(
                                Stream.of(
                                        "import",
                                        "crontab",
                                        Files.writeString(folder.resolve("jobs"), text)
                                                .toString()),
                                Stream.of(flags))
                        .toArray(String[]::new));
    }

    /** A percent sign ends the command, and further ones are the line breaks of its input, unless they are escaped. */
    private Ran runAsCron(String field) throws IOException, InterruptedException {
        List<String> parts = Stream.of(field.split("(?<!\\\\)%"))
                .map(part -> part.replace("\\%", "%"))
                .toList();
        Path input = Files.writeString(folder.resolve("input"), String.join("\n", parts.subList(1, parts.size())));
        Process job = new ProcessBuilder("/bin/sh", "-c", parts.get(0))
                .redirectErrorStream(true)
                .redirectInput(input.toFile())
                .start();
        return new Ran(job.waitFor(), new String(job.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }
}
