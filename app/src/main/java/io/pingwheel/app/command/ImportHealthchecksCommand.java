package io.pingwheel.app.command;

import io.pingwheel.app.client.ApiClient;
import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.importing.ApiSource;
import io.pingwheel.app.importing.DatabaseSource;
import io.pingwheel.app.importing.ImportDestination;
import io.pingwheel.app.importing.ImportReport;
import io.pingwheel.app.importing.ImportSource;
import io.pingwheel.app.importing.Importer;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.SettingFlags;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.core.Words;
import io.pingwheel.store.postgres.DatabaseUrl;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pingwheel import healthchecks}. */
@Command(
        name = "healthchecks",
        description = "Imports a Healthchecks installation or a " + "hosted project. Takes the server's settings.",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true)
final class ImportHealthchecksCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SOURCE",
            description = "A SQLite file, a postgres:// URL, or the https:// URL of a hosted account.")
    private String location = "";

    @Option(
            names = "--old-secret-key",
            paramLabel = "KEY",
            description = "Its SECRET_KEY, for API keys and " + "badge URLs. Or HEALTHCHECKS_SECRET_KEY.")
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

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Settings settings = Settings.read(flags.values());
        CommandLine console = Objects.requireNonNull(spec).commandLine();
        Importer.Options options = new Importer.Options(
                given(oldSecretKey, "HEALTHCHECKS_SECRET_KEY"),
                System.getenv(),
                settings.guard(),
                settings.mail().isPresent(),
                console.getErr()::println);
        ImportReport report = new ImportReport();
        long startNanos = System.nanoTime();
        try (ImportSource source = open(report);
                CommandDatabases databases = new CommandDatabases(settings.storage())) {
            // The source is opened first, so that an invalid one leaves no new installation behind.
            source.lastPingMs();
            new Importer(
                            source,
                            dryRun ? ImportDestination.dry(databases) : ImportDestination.real(databases),
                            options,
                            report)
                    .run();
        }
        console.getOut()
                .println(report.text(dryRun) + "\nIt took "
                        + Words.duration(
                                Duration.ofNanos(System.nanoTime() - startNanos).toMillis()) + ".");
        return 0;
    }

    private ImportSource open(ImportReport report) {
        if (location.matches("(?i)https?://.*")) {
            String key = given(oldApiKey, "HEALTHCHECKS_API_KEY")
                    .orElseThrow(() ->
                            new StartException("an API URL needs the project's " + "read-write key, as --old-api-key"));
            return new ApiSource(
                    ApiClient.of(location, key),
                    given(oldPingKey, "HEALTHCHECKS_PING_KEY").map(String::strip),
                    report);
        }
        if (!location.contains("://")) {
            return DatabaseSource.sqlite(Path.of(location), report);
        }
        try {
            return DatabaseSource.postgres(DatabaseUrl.parse(location), report);
        } catch (IllegalArgumentException e) {
            throw new StartException("SOURCE: " + e.getMessage());
        }
    }

    private static Optional<String> given(@Nullable String flag, String variable) {
        return Optional.ofNullable(flag)
                .or(() -> Optional.ofNullable(System.getenv(variable)))
                .filter(value -> !value.isBlank());
    }
}
