package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.backup.Backup;
import io.pingwheel.app.backup.Restore;
import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.databases.ImportDestination;
import io.pingwheel.app.doctor.Doctor;
import io.pingwheel.app.server.Server;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.app.support.Cli;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.PreparedFolder;
import io.pingwheel.embedded.RunningFolder;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.postgres.SchemaCompatibility;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** This release meets a database that a later one has migrated. */
class LaterSchemaTest {
    private static final int THIS_RELEASE = SchemaCompatibility.RELEASE;
    private static final int NEXT_RELEASE = THIS_RELEASE + 1;
    private static final String NEEDS_NEXT =
            "needs release " + NEXT_RELEASE + " or later, and this is release " + THIS_RELEASE;

    private final TestDatabases databases = MigratedDatabases.fresh();

    @AfterEach
    void stop() {
        databases.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "serve",
                "serve --roles=ingest",
                "serve --roles=evaluator",
                "serve --roles=notifier",
                "serve --roles=web",
                "reset-password owner@example.org"
            })
    void aCommandRefusesInOneLineAndChangesNothing(String command) {
        laterMigration(databases.databaseUrl(), 9001, NEXT_RELEASE);

        assertThat(run(command).refusal()).contains(NEEDS_NEXT);

        assertThat(sql("SELECT (SELECT count(*) FROM installation) + (SELECT count(*) FROM known_redis_servers)"))
                .isEqualTo("0");
    }

    @Test
    void anImportRefusesAlsoAsADryRun() {
        laterMigration(databases.databaseUrl(), 9001, NEXT_RELEASE);

        try (CommandDatabases opened =
                new CommandDatabases(settings(TestServer.flags(databases)).storage())) {
            assertThatThrownBy(() -> ImportDestination.real(opened)).hasMessageContaining(NEEDS_NEXT);
            assertThatThrownBy(() -> ImportDestination.dry(opened)).hasMessageContaining(NEEDS_NEXT);
        }
    }

    @Test
    void laterMigrationsThatAllowThisReleaseAreAccepted() {
        laterMigration(databases.databaseUrl(), 9001, 1);
        laterMigration(databases.databaseUrl(), 9002, THIS_RELEASE);

        try (TestServer server = TestServer.start(databases, Map.of())) {
            server.client().fetch("/readyz").expect(200);
            server.client().ping(server.client().createCheck("{}"));
            assertThat(doctor()).anyMatch(line -> line.matches("WARN +Schema .*can still use.*"));
        }
    }

    @Test
    void oneMigrationThatNeedsALaterReleaseOutweighsThoseAfterIt() {
        laterMigration(databases.databaseUrl(), 9001, NEXT_RELEASE);
        laterMigration(databases.databaseUrl(), 9002, 1);

        assertThat(run("serve").refusal()).contains(NEEDS_NEXT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"DELETE FROM schema_compatibility WHERE migration = 9001", "DROP TABLE schema_compatibility"})
    void aMigrationThatNamesNoReleaseIsRefused(String loss) {
        laterMigration(databases.databaseUrl(), 9001, 1);
        laterMigration(databases.databaseUrl(), 9002, 1);
        sql(loss);

        assertThat(run("serve").refusal()).contains("migration 9001 of a later release");
    }

    @Test
    void aStartThatWaitedForItsDatabaseRefusesToo() {
        laterMigration(databases.databaseUrl(), 9001, NEXT_RELEASE);
        try (TcpProxy postgres = new TcpProxy(databases.databaseUrl())) {
            Map<Setting, String> flags = TestServer.flags(databases);
            flags.put(Setting.DATABASE_URL, postgres.url());
            flags.put(Setting.STARTUP_WAIT, "600");
            Client client = new Client(flags.get(Setting.SITE_ROOT), "");
            postgres.cut();

            try (Server server = new Server(settings(flags))) {
                CompletableFuture<Void> start = CompletableFuture.runAsync(() -> server.start(welcome -> {}));
                Waits.until(() -> assertThat(readiness(client)).isEqualTo("waiting for a database"));
                postgres.restore();

                assertThatThrownBy(start::join).hasMessageContaining(NEEDS_NEXT);
            }
        }
    }

    @Test
    void theDoctorFailsAndReadsNoFurther() {
        laterMigration(databases.databaseUrl(), 9001, NEXT_RELEASE);

        assertThat(doctor()).last().asString().matches("FAIL +Schema .*" + NEEDS_NEXT + ".*");
    }

    @Test
    void aRunningProcessStopsBeingReadyUnlessItOnlyTakesPings() {
        try (TestServer ingest = TestServer.start(databases, Map.of(Setting.ROLES, "ingest"));
                TestServer whole = TestServer.start(databases, Map.of())) {
            String check = whole.client().createCheck("{}");
            laterMigration(databases.databaseUrl(), 9001, NEXT_RELEASE + 1);
            Waits.until(() -> assertThat(readiness(whole.client())).contains("needs release " + (NEXT_RELEASE + 1)));
            // The second verdict takes a whole interval, in which the other process has seen the first.
            sql("UPDATE schema_compatibility SET oldest_release = " + NEXT_RELEASE + " WHERE migration = 9001");
            Waits.until(() -> assertThat(readiness(whole.client())).contains(NEEDS_NEXT));

            whole.client().fetch("/readyz").expect(503);
            whole.client().fetch("/healthz").expect(200);
            whole.client().ping(check);
            ingest.client().fetch("/readyz").expect(200);
        }
    }

    @Test
    void backupAndRestoreCarryTheRecordsAndRefuseWhatTheyCannotUse(@TempDir Path folder) {
        Settings original = embedded(PreparedFolder.fill(folder.resolve("original")));
        String records;
        try (Server server = new Server(original)) {
            server.start(welcome -> {});
            String url =
                    RunningFolder.find(folder.resolve("original")).orElseThrow().databaseUrl();
            records = DatabaseClients.sql(url, "SELECT array_agg(c ORDER BY migration) FROM schema_compatibility c");
            Backup.write(original.storage(), folder.resolve("current.zip"));
            laterMigration(url, 9001, THIS_RELEASE);
            Backup.write(original.storage(), folder.resolve("later.zip"));
            laterMigration(url, 9002, NEXT_RELEASE);
        }

        assertThatThrownBy(() -> Backup.write(original.storage(), folder.resolve("refused.zip")))
                .hasMessageContaining(NEEDS_NEXT);
        assertThat(folder.resolve("refused.zip")).doesNotExist();
        Settings restored = embedded(folder.resolve("restored"));
        assertThatThrownBy(() -> Restore.from(folder.resolve("later.zip"), restored.storage()))
                .hasMessageContaining("restore it with that release");
        Restore.from(folder.resolve("current.zip"), restored.storage());
        try (CommandDatabases opened = new CommandDatabases(restored.storage())) {
            opened.reach();
            assertThat(opened.<String>call((sql, redis) -> sql.one(
                            "SELECT array_agg(c ORDER BY migration)::text FROM schema_compatibility c",
                            row -> row.getString(0))))
                    .contains("(10,1)")
                    .isEqualTo(records);
        }
    }

    /** Leaves what Flyway and the migration itself would leave. */
    private static void laterMigration(String databaseUrl, int version, int oldestRelease) {
        DatabaseClients.sql(
                databaseUrl,
                """
                WITH recorded AS (INSERT INTO schema_compatibility VALUES (%1$d, %2$d))
                INSERT INTO flyway_schema_history
                    (installed_rank, version, description, type, script, checksum, installed_by, execution_time, success)
                VALUES (%1$d, '%1$d', 'later', 'SQL', 'V%1$d__later.sql', 1, current_user, 1, true)"""
                        .formatted(version, oldestRelease));
    }

    private static String readiness(Client client) {
        try {
            return client.fetch("/readyz").text();
        } catch (UncheckedIOException e) {
            return "not listening";
        }
    }

    private static Settings embedded(Path folder) {
        Map<Setting, String> flags = TestServer.flags();
        flags.put(Setting.DATA_DIR, folder.toString());
        return settings(flags);
    }

    private static Settings settings(Map<Setting, String> flags) {
        return Settings.read(new SettingValues(flags, Map.of()));
    }

    private Cli run(String command) {
        return Cli.run(Stream.concat(
                Stream.of(command.split(" ")),
                TestServer.flags(databases).entrySet().stream()
                        .map(flag -> flag.getKey().flag() + "=" + flag.getValue())));
    }

    private List<String> doctor() {
        List<String> lines = new ArrayList<>();
        Doctor.examine(settings(TestServer.flags(databases)), lines::add);
        return lines;
    }

    private String sql(String statement) {
        return DatabaseClients.sql(databases.databaseUrl(), statement);
    }
}
