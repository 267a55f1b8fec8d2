package io.pingwheel.app.command;

import picocli.CommandLine.Command;

/** {@code pingwheel export}. */
@Command(
        name = "export",
        description =
                "Prints a project's checks, channels, maintenance windows and status pages as YAML, without secrets.")
public final class ExportCommand extends ApiCommand implements Runnable {
    @Override
    public void run() {
        out().printf("%s", client().get("export").getString("yaml"));
    }
}
