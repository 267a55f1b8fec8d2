package io.pingwheel.app;

import picocli.CommandLine.Command;

/** Groups the imports. */
@Command(
        name = "import",
        description = "Brings checks over from elsewhere.",
        subcommands = {ImportHealthchecksCommand.class, ImportCrontabCommand.class})
final class ImportCommand {}
