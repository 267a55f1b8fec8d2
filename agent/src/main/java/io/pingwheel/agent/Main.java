package io.pingwheel.agent;

import io.pingwheel.agent.system.Terminal;
import io.pingwheel.core.config.ConfigException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The entry point of {@code pingwheel-agent}. */
public final class Main {
    private static final int USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        // Unless told, Java sends a POST again by itself, and could so double a ping.
        System.setProperty("sun.net.http.retryPost", "false");
        CommandSpec agent = CommandSpec.create()
                .name("pingwheel-agent")
                .version("pingwheel-agent "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        agent.usageMessage()
                .description(
                        "Wraps commands and probes services, for Pingwheel or any server that speaks Healthchecks' pings.");
        CommandLine line = new CommandLine(agent).addSubcommand(new CommandLine(new RunCommand()));
        // A job waits for every class that is loaded here.
        if (arguments.length == 0 || !arguments[0].equals("run")) {
            agent.mixinStandardHelpOptions(true);
            line.addSubcommand(new ProbeCommand()).addSubcommand(new WatchCommand());
        }
        line.setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, given) -> {
                    Terminal.warn(mistake.getMessage() + " (see "
                            + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help)");
                    return USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof ConfigException)) {
                        throw failure;
                    }
                    Terminal.warn(String.valueOf(failure.getMessage()));
                    return USAGE;
                });
        System.exit(line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments));
    }
}
