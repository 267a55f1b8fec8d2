package io.pingwheel.app.command;

import io.pingwheel.app.backup.Restore;
import io.pingwheel.app.settings.SettingFlags;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command line of {@link Restore}. */
@Command(name = "restore", description = "Fills an empty data folder from a backup.")
public final class RestoreCommand extends Subcommand implements Runnable {
    @Mixin
    private final SettingFlags flags = new SettingFlags();

    @Parameters(paramLabel = "FILE", description = "The backup to read.")
    private Path file = Path.of("");

    @Override
    public void run() {
        System.out.println(Restore.from(file, flags.settings().storage()));
    }
}
