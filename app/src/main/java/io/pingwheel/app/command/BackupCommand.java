package io.pingwheel.app.command;

import io.pingwheel.app.backup.Backup;
import io.pingwheel.app.settings.SettingFlags;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command line of {@link Backup}. */
@Command(
        name = "backup",
        description = "Writes the embedded databases to one file, while the server runs or is stopped.")
public final class BackupCommand extends Subcommand implements Runnable {
    @Mixin
    private final SettingFlags flags = new SettingFlags();

    @Parameters(paramLabel = "FILE", description = "The file to write.")
    private Path file = Path.of("");

    @Override
    public void run() {
        System.out.println(Backup.write(flags.settings().storage(), file));
    }
}
