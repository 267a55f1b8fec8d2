package io.pingwheel.app.command;

import io.pingwheel.app.doctor.Doctor;
import io.pingwheel.app.settings.SettingFlags;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Ends with status 1 if a check fails. */
@Command(
        name = "doctor",
        description =
                "Checks the databases, clocks, backlog and channels, and says what to fix. Takes the server's settings.")
public final class DoctorCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    private final SettingFlags flags = new SettingFlags();

    @Override
    public Integer call() {
        return Doctor.examine(flags.settings(), System.out::println) ? 0 : 1;
    }
}
