package io.pingwheel.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.ServerProcess;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The jar with its embedded databases, as a newcomer runs it. */
class ServeIT {
    @TempDir
    Path folder;

    @Test
    void printedLinesEndInAnAlertAndAStopLeavesNoChild() throws Exception {
        Map<Setting, String> ports = TestServer.flags();
        ports.keySet().retainAll(Set.of(Setting.HTTP_PORT, Setting.SMTP_PORT));
        ServerProcess server = ServerProcess.serve(folder, ports);
        String key;
        try (server) {
            List<String> lines = server.output()
                    .lines()
                    .filter(line -> line.contains("curl"))
                    .toList();
            key = server.output().replaceFirst("(?s).*?(hcw_\\w+).*", "$1");
            Process shell = new ProcessBuilder("sh", "-ec", String.join("\n", lines))
                    .redirectErrorStream(true)
                    .start();

            assertThat(lines).hasSize(3);
            assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8)).contains("\"status\": \"down\"");
            Waits.until(() -> assertThat(server.output()).contains("alert: Demo is down. A ping was due at"));
        }
        assertThat(server.children()).isNotEmpty().noneMatch(ProcessHandle::isAlive);

        try (ServerProcess again = ServerProcess.serve(folder, ports)) {
            assertThat(again.output()).doesNotContain(key);
            assertThat(again.client().withKey(key).get("checks/").list("checks"))
                    .hasSize(1);
            assertThat(refusal(TestServer.flags())).contains("--data-dir");
        }
    }

    @Test
    void takenPortStopsTheStart() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(refusal(Map.of(Setting.HTTP_PORT, String.valueOf(taken.getLocalPort()))))
                    .contains("--http-port", "is in use");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DATABASE_URL", "REDIS_URL"})
    void wrongPasswordStopsTheStart(Setting url) {
        try (TestDatabases databases = TestDatabases.fresh()) {
            Map<Setting, String> settings = TestServer.flags(databases);
            settings.put(url, settings.get(url).replaceFirst(":[^:@]+@", ":hunter2@"));

            assertThat(refusal(settings)).contains(url.variable(), "password").doesNotContain("hunter2");
        }
    }

    @Test
    void wrongSecretKeyStopsTheStart() {
        try (TestDatabases databases = TestDatabases.fresh()) {
            try (TestServer first = TestServer.start(databases, Map.of())) {
                first.client().createWebhook("http://127.0.0.1:" + FreePorts.next());
            }
            Map<Setting, String> settings = TestServer.flags(databases);
            settings.put(Setting.SECRET_KEY, "some other long secret key");

            assertThat(refusal(settings)).contains("PINGWHEEL_SECRET_KEY", "not the key");
        }
    }

    private String refusal(Map<Setting, String> settings) {
        try (ServerProcess process = ServerProcess.launch(folder, settings, "serve")) {
            assertThat(process.awaitExit()).isEqualTo(1);
            assertThat(process.output()).hasLineCount(1);
            return process.output();
        }
    }
}
