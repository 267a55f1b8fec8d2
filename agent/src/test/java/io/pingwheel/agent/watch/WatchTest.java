package io.pingwheel.agent.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pingwheel.agent.format.Defaults;
import io.pingwheel.agent.format.Formats;
import io.pingwheel.agent.format.Setup;
import io.pingwheel.agent.http.HttpRequester;
import io.pingwheel.agent.http.ReceivedReply;
import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.support.Folder;
import io.pingwheel.agent.support.Site;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
    private final Board board = new Board("");
    private final Site site = new Site();
    private final List<Output> outputs = new ArrayList<>();
    private Folder folder;
    private Watch watch;

    @BeforeEach
    void useFolder(@TempDir Path path) {
        folder = new Folder(path);
        watch = new Watch(
                List.of(path),
                sources -> {
                    Setup setup = Formats.read(sources, Defaults.NONE, Map.of());
                    return new Setup(
                            setup.probes(),
                            Stream.concat(setup.outputs().stream(), outputs.stream())
                                    .toList(),
                            false,
                            setup.warnings());
                },
                board);
    }

    @AfterEach
    void stop() {
        watch.close();
        site.close();
    }

    @Test
    void hangingProbeDelaysNoOtherNeverOverlapsAndLeavesNoProcess() {
        folder.write(
                "p.yml",
                """
                defaults: {interval: 100ms, timeout: 1h}
                probes:
                - {name: hangs, command: 'trap "" TERM; (sleep 600 & echo $! >>pids); echo $$ >>pids; exec sleep 600'}
                - {name: quick, command: 'echo >>runs'}
                """);
        watch.start(watch.load());

        await().until(() ->
                folder.read("runs").length() >= 5 && folder.read("pids").lines().count() >= 2);
        assertThat(folder.read("pids")).hasLineCount(2);
        assertThat(lines()).containsExactly("[WARN] hangs", "[PASS] quick");
        watch.close();
        assertThat(folder.hasRunning("pids")).isFalse();
    }

    @Test
    void timeoutFailsTheProbeAndEndsItsProcesses() throws InterruptedException {
        folder.write("p.yml", "probes: [{name: slow, timeout: 500ms, command: 'sleep 600 & echo $! >pids; wait'}]");
        watch.runOnce(watch.load());
        assertThat(board.lines().get(0).result().orElseThrow().attempt().reason())
                .isEqualTo("timed out after 500 ms");
        assertThat(folder.read("pids")).isNotEmpty();
        assertThat(folder.hasRunning("pids")).isFalse();
    }

    @Test
    void scheduleWithSecondsRunsAgainAndAgain() {
        folder.write("p.yml", "probes: [{name: tick, schedule: '* * * * * *', command: 'date +%s >>runs'}]");
        watch.start(watch.load());
        await().until(() -> folder.read("runs").lines().distinct().count() >= 2);
    }

    @Test
    void statusTurnsToFiveHundredOnlyAtTheThresholdAndNeverForAWarning() throws Exception {
        folder.write(
                "elb.yml",
                "- {name: 'Disk \"a\"', command: 'false | true'}\n- {name: Meh, "
                        + "command: 'false', warn-only: true}\n- {name: Fine, command: 'true'}");
        try (StatusServer server = new StatusServer(new InetSocketAddress("127.0.0.1", 0), board)) {
            List<Probe> probes = watch.load();
            List<Integer> statuses = new ArrayList<>();
            for (int run = 0; run < 5; run++) {
                watch.runOnce(probes);
                statuses.add(get(server, "/status").status());
            }
            assertThat(statuses).containsExactly(200, 200, 200, 200, 500);
            assertThat(get(server, "/status").body()).isEqualTo("[CRIT] Disk \"a\"\n[WARN] Meh\n[PASS] Fine\n");
            assertThat(get(server, "/metrics").body())
                    .contains(
                            "pingwheel_agent_healthy 0\n",
                            "pingwheel_probe_failures{probe=\"Disk \\\"a\\\"\"} 5\n",
                            "pingwheel_probe_success{probe=\"Fine\"} 1\n");
        }
    }

    @Test
    void statusFileIsUnhealthyAsSoonAsOneScriptFails() {
        outputs.add(new StatusFile(folder.path().resolve("www/status"), board));
        folder.write("slow/healthCheck", "#!/bin/sh\nexec sleep 600\n");
        folder.write("bad.healthCheck", "#!/bin/sh\nexit 1\n");
        watch.start(watch.load());
        await().until(() -> folder.read("www/status").equals("UNHEALTHY\n"));
    }

    @Test
    void changedFileIsReloadedAndABadOneKeepsTheOldProbes() {
        folder.write("p.yml", "probes: [{name: old, interval: 100ms, command: 'echo >>runs'}]");
        watch.start(watch.load());

        folder.write("p.yml", "probes: [{name: ");
        watch.refresh();
        watch.refresh();
        int runs = folder.read("runs").length();
        await().until(() -> folder.read("runs").length() > runs + 1);
        assertThat(lines()).containsExactly("[PASS] old");

        folder.write("p.yml", "probes: [{name: new, command: 'false'}]");
        watch.refresh();
        watch.refresh();
        await().until(() -> lines().equals(List.of("[CRIT] new")));
    }

    @Test
    void templatesValuesAreArgumentsAndNeverShellText() throws InterruptedException {
        folder.write("items", "web $(touch${IFS}hit);touch${IFS}hit\ndb 'x\n");
        folder.write("show", "#!/bin/sh\nprintf '%s|' \"$@\"\n");
        folder.write(
                "a.toml",
                "name = 'app $1'\ntemplate = 'cat items'\ncommand = './show first'\ninterval = '1m'\ntags = {all = '$@'}\n");
        folder.write(
                "b.toml",
                "name = 'own $1'\ntemplate = 'echo -n x y^z'\ntemplateOutputSeparator "
                        + "= '^'\ncommand = 'echo -n $2'\ninterval = '1m'\ndebug = true\n");
        watch.runOnce(watch.load());

        assertThat(lines()).containsExactly("[PASS] app web", "[PASS] app db", "[PASS] own x", "[PASS] own z");
        assertThat(board.lines())
                .extracting(line -> line.result().orElseThrow().attempt().output())
                .containsExactly(
                        "first|web|$(touch${IFS}hit);touch${IFS}hit|", "first|db|'x|", "+ echo -n y\ny", "+ echo -n\n");
        assertThat(board.lines().get(1).probe().tags()).containsEntry("all", "db 'x");
        assertThat(folder.path().resolve("hit")).doesNotExist();
    }

    @Test
    void templatesProbesFollowItsListAndItsFailureShows() throws InterruptedException {
        folder.write("items", "a\nb\n");
        folder.write("p.yml", "probes: [{name: 'disk $1', for_each: cat items, command: [test, -n]}]");
        List<Probe> probes = watch.load();
        watch.runOnce(probes);
        folder.write("items", "b\nc\n");
        watch.runOnce(probes);
        assertThat(lines()).containsExactly("[PASS] disk b", "[PASS] disk c");
        folder.write("items", "");
        watch.runOnce(probes);
        assertThat(lines()).startsWith("[CRIT] disk $1");
    }

    @Test
    void chaperonesOutputsGetEachResult() throws InterruptedException {
        site.on("/write", exchange -> Site.reply(site.paths().contains("/query") ? 200 : 404, "")
                .give(exchange));
        folder.write(
                "a.toml",
                "name = 'a, <b>'\ncommand = 'echo \"<!channel>\"; false'\ninterval = '1m'\ntags = {env = 'x=y'}\n");
        folder.write("b.toml", "name = 'fine'\ncommand = 'true'\ninterval = '1m'\n");
        folder.write(
                "config.toml",
                """
                [outputs.influxdb]
                db = "metrics"
                uri = "%s"
                defaultTags = {app = "mine"}
                [outputs.slack]
                webhook = "%s"
                onlyWriteFailures = true
                [outputs.command]
                command = 'echo "$1" >got'
                onlyWriteFailures = true
                """
                        .formatted(site.url(""), site.url("/slack")));
        watch.runOnce(watch.load());

        assertThat(site.calls())
                .extracting(Site.Call::body)
                .anyMatch(body ->
                        body.matches("\\Qcheck_status_code,app=mine,check=a\\,\\ <b>,env=x\\=y value=1i \\E\\d{13}\n"));
        assertThat(site.calls())
                .filteredOn(call -> call.uri().getPath().equals("/slack"))
                .singleElement()
                .extracting(Site.Call::body)
                .asString()
                .contains("a, &lt;b&gt;: FAIL", "&lt;!channel&gt;");
        assertThat(folder.read("got"))
                .isEqualTo("{\"name\":\"a, <b>\",\"output\":\"<!channel>\\nexit status "
                        + "1\",\"status\":\"FAIL\",\"tags\":{\"env\":\"x=y\"}}\n");
    }

    @Test
    void spocksChannelsHearOfAFailureOnceAtTheLastTryAndOfTheRecovery() throws InterruptedException {
        folder.write(
                "channels/c.yml",
                """
                slack:
                  params: --webhook=%s
                  template: {{ .Name }} isn't well after {{ .Attempts }}
                note:
                  custom: cat >>%s/told
                exists:
                  command: sh
                  code: grep -q '"id":"tmp"' && test -e "$1"
                """
                        .formatted(site.url("/slack"), folder.path()));
        folder.write(
                "checks/c.yml",
                "tmp:\n  exists: %s/flag\n  try: 2\n  fails: slack note\n  recovers: note\n".formatted(folder.path()));
        List<Probe> probes = watch.load();
        for (int run = 0; run < 3; run++) {
            watch.runOnce(probes);
        }
        assertThat(site.calls())
                .singleElement()
                .extracting(Site.Call::body)
                .asString()
                .contains("tmp isn't well after 2");
        assertThat(folder.read("told")).containsOnlyOnce("\"id\":\"tmp\"").contains("\"attempts\":{\"value\":2}");

        folder.write("flag", "");
        watch.runOnce(probes);
        assertThat(folder.read("told")).contains("\"status\":{\"value\":true}");
    }

    @Test
    void heartbeatWarnsUntilItIsHeardAndFailsWhenItIsOld() throws Exception {
        folder.write("c.yml", "my.task: {heartbeat: 1h}\nbrief: {heartbeat: 1ms}");
        try (StatusServer server = new StatusServer(new InetSocketAddress("127.0.0.1", 0), board)) {
            List<Probe> probes = watch.load();
            Thread.sleep(5);
            watch.runOnce(probes);
            assertThat(lines()).containsExactly("[WARN] my.task", "[CRIT] brief");
            assertThat(get(server, "/my.task/heartbeat/set").status()).isEqualTo(200);
            assertThat(get(server, "/other/heartbeat").status()).isEqualTo(404);
            watch.runOnce(probes);
            assertThat(lines()).startsWith("[PASS] my.task");
        }
    }

    @Test
    void middlewareHoldsFailuresBackUntilItsThreshold() throws InterruptedException {
        site.on("/shop", Site.reply(503, "closed"));
        folder.write(
                "envs",
                "SITE=%s\nCHECK_URL_7=$SITE/shop\nPING_URL_7=\"${SITE}/p\"\nCHECK_FAILURE_THRESHOLD=2\n"
                        .formatted(site.url("")));
        List<Probe> probes = watch.load();
        watch.runOnce(probes);
        watch.runOnce(probes);
        assertThat(site.paths()).containsExactly("/shop", "/shop", "/p/fail");
        assertThat(site.calls().get(2).body()).isEqualTo("closed\nstatus 503 instead of 200, 204\n2 failures in a row");
    }

    @Test
    void namesThatGiveOneSlugStillGetACheckEach() {
        Map<String, String> slugs = CheckSlugs.of(List.of("a.b", "a b", "Диск", "Сеть", "x".repeat(200)), "Host 1");
        assertThat(slugs).containsEntry("a b", "host-1-a-b");
        assertThat(slugs.values()).doesNotHaveDuplicates().allMatch(slug -> slug.matches("[a-z0-9-]{1,100}"));
    }

    private List<String> lines() {
        return board.lines().stream().map(Board.Line::toString).toList();
    }

    private static ReceivedReply get(StatusServer server, String path) throws IOException, InterruptedException {
        return HttpRequester.send(
                Request.get(Url.parse("http://127.0.0.1:" + server.port() + path)),
                Duration.ofMinutes(1),
                status -> false);
    }
}
