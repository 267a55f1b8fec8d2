package io.pingwheel.app.command;

import picocli.CommandLine.Command;

/** Groups the imports. */
@Command(
        name = "import",
        description = "Brings checks over from elsewhere.",
        subcommands = {ImportHealthchecksCommand.class, ImportCrontabCommand.class})
public final class ImportCommand {}
