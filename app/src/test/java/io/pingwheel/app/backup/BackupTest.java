package io.pingwheel.app.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.doctor.Doctor;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.server.Server;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.PreparedFolder;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One embedded installation is backed up under traffic, and again when stopped with pings still in its streams. */
class BackupTest {
    private static final int WAITING_PINGS = 150;
    private static final Receiver RECEIVER = new Receiver();

    @TempDir
    static Path shared;

    private static String busy;
    private static int acknowledgedBefore;
    private static int acknowledgedInAll;

    @TempDir
    Path temp;

    @BeforeAll
    static void backUp() {
        Settings settings = settings(PreparedFolder.fill(shared.resolve("data")), Map.of());
        Server server = start(settings);
        try (server) {
            Client client = client(settings, TestServer.API_KEY);
            client.createWebhook(RECEIVER.url());
            busy = client.createCheck("{'name': 'Tab\\tand ü', 'slug': 'busy', 'channels': '*'}");
            AtomicInteger acknowledged = new AtomicInteger();
            AtomicBoolean done = new AtomicBoolean();
            CompletableFuture<Void> traffic = CompletableFuture.runAsync(() -> {
                while (!done.get()) {
                    client.ping(busy, "run " + (acknowledged.get() + 1));
                    acknowledged.incrementAndGet();
                }
            });
            try {
                Waits.until(() -> assertThat(acknowledged).hasValueGreaterThan(30));
                acknowledgedBefore = acknowledged.get();
                Backup.write(settings.storage(), shared.resolve("running.zip"));
            } finally {
                done.set(true);
            }
            traffic.join();
            acknowledgedInAll = acknowledged.get();
        }
        Settings ingestOnly = settings(shared.resolve("data"), Map.of(Setting.ROLES, "ingest"));
        Server ingest = start(ingestOnly);
        try (ingest) {
            for (int i = 0; i < WAITING_PINGS; i++) {
                client(ingestOnly, "").ping(busy);
            }
        }
        Backup.write(settings.storage(), shared.resolve("stopped.zip"));
    }

    @AfterAll
    static void stop() {
        RECEIVER.close();
    }

    @Test
    void aBackupUnderTrafficRestoresChecksPingsKeysAndAWorkingChannel() {
        Settings settings = settings(temp, Map.of(Setting.BOOTSTRAP_API_KEY, "", Setting.BOOTSTRAP_READ_KEY, ""));

        Restore.from(shared.resolve("running.zip"), settings.storage());

        Server server = start(settings);
        try (server) {
            Client client = client(settings, TestServer.API_KEY);
            client.ping(TestServer.PING_KEY + "/busy/fail");
            assertThat(RECEIVER.awaitAccepted(1).get(0).body()).contains("check.down");
            assertThat(client.check(busy).getString("name")).isEqualTo("Tab\tand ü");
            int restored = client.check(busy).getInteger("n_pings") - 1;
            assertThat(restored).isBetween(acknowledgedBefore, acknowledgedInAll);
            // A ping that was lost or applied twice would put the bodies out of step with the numbers.
            assertThat(client.get("checks/" + busy + "/pings/" + restored + "/body")
                            .text())
                    .isEqualTo("run " + restored);
            client.createCheck("{}");
            assertThat(client.withKey(TestServer.READ_KEY).get("checks/").list("checks"))
                    .hasSize(2);

            List<String> lines = new ArrayList<>();
            Waits.until(() -> assertThat(Doctor.examine(settings, lines::add))
                    .as("%s", lines)
                    .isTrue());
            assertThatThrownBy(() -> Restore.from(shared.resolve("running.zip"), settings.storage()))
                    .hasMessageContaining("is locked by another Pingwheel");
        }
    }

    @Test
    void pingsThatWereNotYetAppliedAreRestored() {
        Settings settings = settings(temp, Map.of());

        Restore.from(shared.resolve("stopped.zip"), settings.storage());

        Server server = start(settings);
        try (server) {
            Waits.until(() -> assertThat(
                            client(settings, TestServer.API_KEY).check(busy).getInteger("n_pings"))
                    .isEqualTo(acknowledgedInAll + WAITING_PINGS));
        }
    }

    @Test
    void aRestoreThatFailsAtItsLastStepLeavesNothing() {
        Settings settings = settings(temp, Map.of(Setting.SECRET_KEY, "some other key altogether"));

        assertThatThrownBy(() -> Restore.from(shared.resolve("stopped.zip"), settings.storage()))
                .hasMessageContaining("not the key that encrypted");

        assertThat(temp.toFile().list()).containsExactly("pingwheel.lock");
    }

    @Test
    void theFileIsPrivate() throws IOException {
        assertThat(Files.getPosixFilePermissions(shared.resolve("running.zip")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aFolderWithDataIsRefused() {
        assertThatThrownBy(() -> Restore.from(
                        shared.resolve("running.zip"),
                        settings(shared.resolve("data"), Map.of()).storage()))
                .hasMessageContaining("already holds data");
    }

    @Test
    void truncatedDamagedAndForeignFilesAreRefused() throws IOException {
        byte[] whole = Files.readAllBytes(shared.resolve("running.zip"));
        for (int length = 60; length < whole.length; length += 97) {
            assertRefused(Arrays.copyOf(whole, length), "is truncated or damaged");
        }
        int manifest = new String(whole, ISO_8859_1).indexOf(Archive.MANIFEST);
        whole[manifest + 100] ^= 0x55;
        assertRefused(whole, "is truncated or damaged");
        assertRefused(new byte[0], "is not a Pingwheel backup");
        assertRefused("-- PostgreSQL database dump\n".repeat(9).getBytes(UTF_8), "is not a Pingwheel backup");
    }

    @Test
    void aFolderWithoutDataIsNeitherBackedUpNorCreated() {
        assertThatThrownBy(() ->
                        Backup.write(settings(temp.resolve("typo"), Map.of()).storage(), temp.resolve("out")))
                .hasMessageContaining("holds no Pingwheel data");

        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void theDoctorSaysThatTheServerIsStopped() {
        List<String> lines = new ArrayList<>();

        assertThat(Doctor.examine(settings(shared.resolve("data"), Map.of()), lines::add))
                .isFalse();

        assertThat(lines).singleElement().asString().contains("Pingwheel is stopped");
    }

    @Test
    void aRestoreThatCrashedIsFinishedIfItWasCompleteAndDiscardedIfNot() throws IOException {
        Files.createDirectories(temp.resolve("a/postgres"));
        Files.createDirectories(temp.resolve("a/restore.complete/secrets"));
        Files.createDirectories(temp.resolve("b/restore.draft/secrets"));

        DataFolder.open(temp.resolve("a")).close();
        DataFolder.open(temp.resolve("b")).close();

        assertThat(temp.resolve("a").toFile().list()).containsOnly("pingwheel.lock", "postgres", "secrets");
        assertThat(temp.resolve("b").toFile().list()).containsOnly("pingwheel.lock");
    }

    private void assertRefused(byte[] content, String reason) throws IOException {
        Path file = Files.write(temp.resolve("file"), content);
        assertThatThrownBy(() -> Restore.from(
                        file, settings(temp.resolve("data"), Map.of()).storage()))
                .isInstanceOf(StartException.class)
                .hasMessageContaining(reason);
        assertThat(temp.resolve("data")).doesNotExist();
    }

    private static Settings settings(Path folder, Map<Setting, String> overrides) {
        Map<Setting, String> flags = TestServer.flags();
        flags.put(Setting.DATA_DIR, folder.toString());
        flags.putAll(overrides);
        return Settings.read(new SettingValues(flags, Map.of()));
    }

    private static Server start(Settings settings) {
        Server server = new Server(settings);
        server.start(text -> {});
        return server;
    }

    private static Client client(Settings settings, String key) {
        return new Client(settings.network().site().url(), key);
    }
}
