package io.pingwheel.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pingwheel.agent.support.Folder;
import io.pingwheel.agent.support.Site;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunIT {
    private static final Path JAR = Path.of(System.getProperty("pingwheel.agent.jar"));

    private final Site server = new Site();
    private Folder folder;

    private record Ended(int status, String out, String err) {}

    @BeforeEach
    void useFolder(@TempDir Path path) {
        folder = new Folder(path);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void jarIsSmallAndHoldsNoServer() throws IOException {
        assertThat(Files.size(JAR)).isLessThan(10_000_000);
        try (ZipFile jar = new ZipFile(JAR.toFile())) {
            assertThat(jar.stream().map(entry -> entry.getName()))
                    .noneMatch(name -> name.matches("io/(vertx|netty|pingwheel/store)/.*"));
        }
    }

    @Test
    void streamsAndStatusPassThroughAndBothPingsShareARunId() throws Exception {
        folder.write("in", "typed\n");
        Process agent = agent("run", server.url("/c/?create=1"), "--", "sh", "-c", "cat; echo oops >&2; exit 3")
                .redirectInput(folder.path().resolve("in").toFile())
                .start();

        assertThat(end(agent)).isEqualTo(new Ended(3, "typed\n", "oops\n"));
        assertThat(server.paths()).containsExactly("/c/start", "/c/3");
        assertThat(server.calls().get(1).uri().getQuery())
                .matches("create=1&rid=[0-9a-f-]{36}")
                .isEqualTo(server.calls().get(0).uri().getQuery());
        assertThat(server.calls().get(1).body()).contains("typed", "oops");
    }

    @Test
    void argumentsArriveByteForByteWithoutALocale() throws Exception {
        folder.write("job", "#!/bin/sh\nexec \"$@\" -- printf '[%s]' 'café ☕\n' '' '@in' '$HOME `id` *' --help --\n");
        ProcessBuilder builder = agent("run", server.url("/c"));
        builder.command().add(0, folder.path().resolve("job").toString());
        builder.environment().put("LC_ALL", "C");

        assertThat(end(builder.start()).out()).isEqualTo("[café ☕\n][][@in][$HOME `id` *][--help][--]");
    }

    @Test
    void outputFarLargerThanTheHeapPassesAndItsEndIsSentWithinTheServersLimit() throws Exception {
        server.on("/c/start", Site.reply(200, "OK", "Ping-Body-Limit", "64"));
        Process agent = agent("run", server.url("/c"), "--", "sh", "-c", "head -c 200000000 /dev/zero; echo the end")
                .redirectOutput(Redirect.PIPE)
                .start();

        assertThat(agent.getInputStream().transferTo(OutputStream.nullOutputStream()))
                .isEqualTo(200_000_008);
        assertThat(agent.waitFor()).isZero();
        assertThat(server.calls().get(1).body()).hasSize(64).endsWith("the end\n");
    }

    @Test
    void jobEndsWhileTheServerHoldsItsStartPing() throws Exception {
        CountDownLatch answer = new CountDownLatch(1);
        server.on("/c/start", exchange -> {
            answer.await();
            Site.reply(200, "OK").give(exchange);
        });
        Process agent = agent("run", "--ping-timeout", "1h", server.url("/c"), "--", "echo", "done")
                .start();

        await().until(() ->
                folder.read("out").equals("done\n") && !server.paths().isEmpty());
        assertThat(server.paths()).containsExactly("/c/start");
        answer.countDown();
        assertThat(end(agent).status()).isZero();
        assertThat(server.paths()).containsExactly("/c/start", "/c/0");
    }

    @Test
    void endIsSentAgainUntilItIsTaken() throws Exception {
        server.on("/c/0", exchange -> Site.reply(Collections.frequency(server.paths(), "/c/0") < 3 ? 503 : 200, "")
                .give(exchange));

        assertThat(end(agent("run", "--ping-timeout", "1m", server.url("/c"), "--", "true")
                        .start()))
                .isEqualTo(new Ended(0, "", ""));
        assertThat(server.paths()).containsExactly("/c/start", "/c/0", "/c/0", "/c/0");
    }

    @Test
    void withoutAServerTheStatusIsStillTheJobsAndTheUrlStaysSecret() throws Exception {
        String url = server.url("/secret");
        server.close();

        Ended ended = end(agent("run", "--ping-timeout", "300ms", url, "--", "sh", "-c", "echo ran; exit 7")
                .start());

        assertThat(ended.status()).isEqualTo(7);
        assertThat(ended.out()).isEqualTo("ran\n");
        assertThat(ended.err()).contains("was not reported").doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "USR1"})
    void signalReachesTheJobWhichDecidesTheStatus(String signal) throws Exception {
        Process agent = agent(
                        "run",
                        server.url("/c"),
                        "--",
                        "sh",
                        "-c",
                        "trap 'echo caught; exit 9' " + signal + "; echo ready; while :; do sleep 0.05; done")
                .start();
        await().until(() -> folder.read("out").contains("ready"));

        new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + agent.pid())
                .start()
                .waitFor();

        assertThat(end(agent)).isEqualTo(new Ended(9, "ready\ncaught\n", ""));
        assertThat(server.paths()).endsWith("/c/9");
    }

    @Test
    void timeoutEndsChildrenAndOrphans() throws Exception {
        String script = "(sleep 600 & echo $! >>pids); sleep 600 & echo $! >>pids; wait";

        assertThat(end(agent("run", "--timeout", "1s", server.url("/c"), "--", "sh", "-c", script)
                                .start())
                        .status())
                .isEqualTo(124);
        assertThat(folder.read("pids")).hasLineCount(2);
        assertThat(folder.hasRunning("pids")).isFalse();
        assertThat(server.paths()).endsWith("/c/124");
        assertThat(server.calls().get(1).body()).contains("timed out after 1 second");
    }

    @Test
    void somethingLeftInTheBackgroundDoesNotHoldTheAgent() throws Exception {
        assertThat(end(agent("run", server.url("/c"), "--", "sh", "-c", "sleep 600 & echo $! >pid; sleep 0.2")
                                .start())
                        .status())
                .isZero();
        assertThat(folder.hasRunning("pid")).isTrue();
        ProcessHandle.of(Long.parseLong(folder.read("pid").strip()))
                .orElseThrow()
                .destroy();
    }

    @Test
    void quietPrintsAllOfAFailureAndNothingOfASuccess() throws Exception {
        assertThat(end(agent("run", "-q", server.url("/c"), "--", "seq", "100000")
                        .start()))
                .isEqualTo(new Ended(0, "", ""));
        Ended failure = end(agent("run", "-q", server.url("/c"), "--", "sh", "-c", "seq 100000; echo no >&2; false")
                .start());
        assertThat(failure.out()).hasLineCount(100_000);
        assertThat(failure.err()).isEqualTo("no\n");
    }

    @Test
    void successOnlyWithoutOutputSendsOneEmptyPing() throws Exception {
        end(agent("run", "--success-only", server.url("/c"), "--", "false").start());
        assertThat(end(agent("run", "--success-only", "--no-output", server.url("/c"), "--", "echo", "private")
                                .start())
                        .out())
                .isEqualTo("private\n");
        assertThat(server.paths()).containsExactly("/c/0");
        assertThat(server.calls().get(0).body()).isEmpty();
    }

    @Test
    void missingProgramIsReportedAsAShellWould() throws Exception {
        assertThat(end(agent("run", server.url("/c"), "--", "./absent").start()).status())
                .isEqualTo(127);
        assertThat(server.paths()).endsWith("/c/127");
    }

    @Test
    void probeGivesItsVerdictAsItsStatusAndAMistakeAsTwo() throws Exception {
        server.on("/locked", Site.reply(401, "who?"));
        assertThat(end(agent("probe", server.url("/locked"), "--status", "204,401", "-p", "-H", "X-A: b:c")
                        .start()))
                .isEqualTo(new Ended(0, "who?\n", ""));
        assertThat(server.calls().get(0).headers().getFirst("X-A")).isEqualTo("b:c");
        assertThat(end(agent("probe", server.url("/locked")).start()))
                .isEqualTo(new Ended(1, "", "pingwheel-agent: status 401 instead of 2xx\n"));
        assertThat(end(agent("probe", "ftp://secret").start())).satisfies(ended -> {
            assertThat(ended.status()).isEqualTo(2);
            assertThat(ended.err()).hasLineCount(1).contains("http://").doesNotContain("secret");
        });
    }

    private ProcessBuilder agent(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                JAR.toString()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .directory(folder.path().toFile())
                .redirectOutput(folder.path().resolve("out").toFile())
                .redirectError(folder.path().resolve("err").toFile());
    }

    private Ended end(Process agent) throws InterruptedException {
        assertThat(agent.waitFor(1, TimeUnit.MINUTES)).isTrue();
        return new Ended(agent.exitValue(), folder.read("out"), folder.read("err"));
    }
}
