package io.pingwheel.app.doctor;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.store.Installation;
import io.pingwheel.store.health.Stoppage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs every check that can be run, and changes nothing. */
public final class Doctor {
    private static final String SEE_ABOVE = "see the lines above, and the server's log";

    private final Settings settings;
    private final Consumer<String> console;
    private boolean failed;

    private Doctor(Settings settings, Consumer<String> console) {
        this.settings = settings;
        this.console = console;
    }

    /** Prints a line per check, and gives whether none failed. */
    public static boolean examine(Settings settings, Consumer<String> console) {
        Doctor doctor = new Doctor(settings, console);
        try (CommandDatabases databases = new CommandDatabases(settings.storage())) {
            if (databases.attach()) {
                doctor.examine(databases);
            } else {
                doctor.report(stopped(settings.storage()));
            }
        }
        return !doctor.failed;
    }

    private static DoctorFinding stopped(Settings.Storage storage) {
        Path folder = storage.dataDir().toAbsolutePath().normalize();
        return DoctorFinding.fail(
                "Server",
                storage.databaseUrl().isPresent() || DataFolder.holdsDatabase(folder)
                        ? "Pingwheel is stopped, and so are its databases in " + folder
                                + "; start it with pingwheel serve"
                        : folder
                                + " holds no Pingwheel data; give this command the server's --data-dir or database URLs");
    }

    private void examine(CommandDatabases databases) {
        ServerChecks servers = new ServerChecks(databases);
        for (String warning : databases.databaseUrl().warnings()) {
            report(DoctorFinding.warn("PostgreSQL URL", Setting.DATABASE_URL.variable() + ": " + warning));
        }
        boolean postgres =
                check("PostgreSQL", remedy(databases.databaseUrl(), Setting.DATABASE_URL), servers::postgres);
        boolean redis = check("Redis", remedy(databases.redisUrl(), Setting.REDIS_URL), servers::redis);
        if (redis) {
            checkOne("Redis clock", servers::redisClock);
        }
        if (!postgres) {
            return;
        }
        checkOne("PostgreSQL clock", servers::postgresClock);
        Optional<DoctorFinding> schemaRefusal = servers.schemaRefusal();
        if (schemaRefusal.isPresent()) {
            // The other checks read tables whose meaning this release no longer knows.
            report(schemaRefusal.get());
            return;
        }
        checkOne("Schema", servers::schema);
        Optional<Installation> installation = databases.installation();
        if (installation.isEmpty()) {
            report(DoctorFinding.fail("Server", "Pingwheel has never started on this database; run pingwheel serve"));
            return;
        }
        checkOne("Secret key", servers::secretKey);
        PipelineChecks pipeline = new PipelineChecks(
                databases, installation.get(), settings.limits().backlogBytes());
        // The diagnosis reads tables that an earlier schema lacks.
        if (!servers.isSchemaOlder()) {
            check(
                    "Shards",
                    SEE_ABOVE,
                    () -> pipeline.pipeline(
                            redis, servers.losesNotifications() ? Set.of(Stoppage.LISTEN_LOST) : Set.of()));
        }
        check("Channels", SEE_ABOVE, pipeline::channels);
    }

    private static String remedy(Object address, Setting setting) {
        return "check that the server at " + address + " is running, and " + setting.variable() + " if you set it";
    }

    private void checkOne(String subject, Supplier<DoctorFinding> check) {
        check(subject, SEE_ABOVE, () -> List.of(check.get()));
    }

    /** Gives whether the check could be run at all. */
    private boolean check(String subject, String remedy, Supplier<List<DoctorFinding>> check) {
        try {
            check.get().forEach(this::report);
            return true;
        } catch (StartException e) {
            report(DoctorFinding.fail(subject, "cannot be read (" + e.getMessage() + "); " + remedy));
            return false;
        }
    }

    private void report(DoctorFinding finding) {
        failed |= finding.level() == DoctorFinding.Level.FAIL;
        console.accept(finding.line());
    }
}
