package io.pingwheel.agent;

import io.pingwheel.agent.system.Terminal;
import io.pingwheel.core.config.ConfigException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The commands that picocli reads: all but {@code run}. */
final class Commands {

    private Commands() {}

    static int execute(String[] arguments) {
        CommandSpec agent = CommandSpec.create()
                .name("pingwheel-agent")
                .version("pingwheel-agent "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        agent.usageMessage()
                .description(
                        "Wraps commands and probes services, for Pingwheel or any server that speaks Healthchecks' pings.");
        CommandSpec run = CommandSpec.create().name("run");
        run.usageMessage().description(RunCommand.SUMMARY);
        CommandLine line = new CommandLine(agent.mixinStandardHelpOptions(true))
                .addSubcommand("run", run)
                .addSubcommand(new ProbeCommand())
                .addSubcommand(new WatchCommand());
        line.setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, given) -> {
                    Terminal.warn(mistake.getMessage() + " (see "
                            + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help)");
                    return Main.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof ConfigException)) {
                        throw failure;
                    }
                    Terminal.warn(String.valueOf(failure.getMessage()));
                    return Main.USAGE;
                });
        return line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    }
}
