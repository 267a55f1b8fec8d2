package io.pingwheel.app.command;

import io.pingwheel.app.client.ApiClient;
import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.databases.ImportDestination;
import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.SettingFlags;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.control.importing.ApiSource;
import io.pingwheel.control.importing.DatabaseSource;
import io.pingwheel.control.importing.ImportReport;
import io.pingwheel.control.importing.ImportSource;
import io.pingwheel.control.importing.Importer;
import io.pingwheel.core.Words;
import io.pingwheel.store.importing.HealthchecksDatabase;
import io.pingwheel.store.importing.UnreadableSourceException;
import io.pingwheel.store.postgres.DatabaseUrl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pingwheel import healthchecks}. */
@Command(
        name = "healthchecks",
        description = "Imports a Healthchecks installation or a hosted project. Takes the server's settings.")
final class ImportHealthchecksCommand extends Subcommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(ImportHealthchecksCommand.class);

    @Parameters(
            paramLabel = "SOURCE",
            description = "A SQLite file, a postgres:// URL, or the https:// URL of a hosted account.")
    private String location = "";

    @Option(
            names = "--old-secret-key",
            paramLabel = "KEY",
            description = "Its SECRET_KEY, for API keys and badge URLs. Or HEALTHCHECKS_SECRET_KEY.")
    private @Nullable String oldSecretKey;

    @Option(
            names = {"--old-api-key", "--api-key"},
            paramLabel = "KEY",
            description = "A hosted project's read-write key. Or HEALTHCHECKS_API_KEY.")
    private @Nullable String oldApiKey;

    @Option(
            names = "--old-ping-key",
            paramLabel = "KEY",
            description = "A hosted project's ping key. Or HEALTHCHECKS_PING_KEY.")
    private @Nullable String oldPingKey;

    @Option(names = "--dry-run", description = "Says what would come over, and changes nothing.")
    private boolean dryRun;

    @Mixin
    private final SettingFlags flags = new SettingFlags();

    @Override
    public void run() {
        Settings settings = flags.settings();
        Importer.Options options = new Importer.Options(
                given(oldSecretKey, "HEALTHCHECKS_SECRET_KEY"),
                System.getenv(),
                settings.guard(),
                settings.mail().isPresent(),
                InstantSource.system(),
                err()::println);
        ImportReport report = new ImportReport();
        long startNanos = System.nanoTime();
        try (Closers closers = new Closers()) {
            ImportSource source = openSource(closers, options.clock(), report);
            // The source is read first, so that an invalid one leaves no new installation behind.
            source.lastPingMs();
            CommandDatabases databases = closers.add(new CommandDatabases(settings.storage()));
            ImportDestination destination =
                    dryRun ? ImportDestination.dry(databases) : ImportDestination.real(databases);
            new Importer(source, destination, options, report).run();
        } catch (UnreadableSourceException e) {
            throw new StartException(String.valueOf(e.getMessage()));
        }
        out().println(report.text(dryRun) + "\nIt took "
                + Words.duration(
                        Duration.ofNanos(System.nanoTime() - startNanos).toMillis()) + ".");
    }

    private ImportSource openSource(Closers closers, InstantSource clock, ImportReport report) {
        if (location.matches("(?i)https?://.*")) {
            return new ApiSource(
                    api(), given(oldPingKey, "HEALTHCHECKS_PING_KEY").map(String::strip), clock, report);
        }
        try {
            HealthchecksDatabase database = location.contains("://")
                    ? HealthchecksDatabase.postgres(closers.add(postgresUrl().connectToSource()))
                    : HealthchecksDatabase.sqlite(closers.add(openSqlite(Path.of(location))));
            return new DatabaseSource(database, clock, report);
        } catch (SQLException e) {
            throw UnreadableSourceException.ofDatabase(e);
        }
    }

    private ApiSource.Api api() {
        String key = given(oldApiKey, "HEALTHCHECKS_API_KEY")
                .orElseThrow(
                        () -> new StartException("an API URL needs the project's read-write key, as --old-api-key"));
        ApiClient client = ApiClient.of(location, key);
        return new ApiSource.Api(
                client.site().getHost(), client.key(), each -> client.forEachCheck("", each), () -> client.get(
                                "channels/")
                        .getJsonArray("channels"));
    }

    private DatabaseUrl postgresUrl() {
        try {
            DatabaseUrl url = DatabaseUrl.parse(location);
            url.warnings().forEach(warning -> LOG.warn("SOURCE: {}", warning));
            return url;
        } catch (IllegalArgumentException e) {
            throw new StartException("SOURCE: " + e.getMessage());
        }
    }

    private static Connection openSqlite(Path file) throws SQLException {
        if (!Files.isRegularFile(file)) {
            throw new StartException(
                    file + " is no file; SOURCE must be a SQLite file, a postgres:// URL or an https:// URL");
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        config.setBusyTimeout(30_000);
        return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    }

    private static Optional<String> given(@Nullable String flag, String variable) {
        return Optional.ofNullable(flag)
                .or(() -> Optional.ofNullable(System.getenv(variable)))
                .filter(value -> !value.isBlank());
    }
}
