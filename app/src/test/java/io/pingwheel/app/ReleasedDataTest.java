package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.backup.Restore;
import io.pingwheel.app.server.Server;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.app.support.Cli;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Visitor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens what release 1 stored: a backup, which holds its database and stream entries that were not yet applied, and the
 * export of the same project. These files never change. A release that changes a format adds a folder of its own.
 */
class ReleasedDataTest {
    private static final Path RELEASE = Path.of("src/test/resources/releases/1");

    @Test
    void databaseStreamEntriesAndExportOpenWhole(@TempDir Path folder) throws IOException {
        Map<Setting, String> flags = TestServer.flags();
        // The stored channel and monitor name ports that this test does not own.
        flags.put(Setting.ALLOW_PRIVATE_TARGETS, "false");
        flags.put(Setting.DATA_DIR, folder.resolve("data").toString());
        Settings settings = Settings.read(new SettingValues(flags, Map.of()));
        Restore.from(RELEASE.resolve("backup.zip"), settings.storage());

        try (Server server = new Server(settings)) {
            server.start(welcome -> {});
            Client client = new Client(settings.network().site().url(), TestServer.API_KEY);
            String backup = uuidOf(client, "backup");

            Waits.until(() -> assertThat(client.pings(backup)).hasSize(16));
            assertThat(client.pings(backup).subList(0, 4))
                    .map(ping -> ping.getString("type") + " by " + ping.getString("scheme"))
                    .containsExactly("log by http", "success by email", "success by http", "start by http");
            assertThat(client.get("checks/" + backup + "/pings/12/body").text()).isEqualTo("disk full ☕");
            assertThat(client.get("checks/" + backup + "/pings/16/body").text()).isEqualTo("still in the stream");
            assertThat(client.get("checks/" + backup + "/flips/").text()).contains("\"up\": 0", "\"up\": 1");
            assertThat(client.pings(uuidOf(client, "site")))
                    .extracting(ping -> ping.getString("scheme"))
                    .containsOnly("monitor");
            assertThat(client.status(uuidOf(client, "site"))).isEqualTo("paused");

            String channel = client.get("channels/").list("channels").get(0).getString("id");
            Waits.until(() -> assertThat(
                            client.get("channels/" + channel + "/deliveries/").text())
                    .as("the waiting alert is taken up")
                    .contains("private address"));
            assertThat(client.fetch("/status/example/status.json").expect(200).text())
                    .contains("Backups", "Slow disks");
            new Visitor(client)
                    .post("/sign-in", "email", "owner@example.org", "password", Visitor.PASSWORD)
                    .expect(303);
            assertThat(Cli.against(
                                    client,
                                    "apply",
                                    RELEASE.resolve("project.yaml").toString(),
                                    "--prune",
                                    "--dry-run")
                            .ok())
                    .isEqualTo("No changes.\n");
        }
    }

    private static String uuidOf(Client client, String slug) {
        return client.get("checks/?slug=" + slug).list("checks").get(0).getString("uuid");
    }
}
