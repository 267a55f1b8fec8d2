package io.pingwheel.app;

import io.pingwheel.app.command.ApplyCommand;
import io.pingwheel.app.command.BackupCommand;
import io.pingwheel.app.command.ChecksCommand;
import io.pingwheel.app.command.DemoCommand;
import io.pingwheel.app.command.DoctorCommand;
import io.pingwheel.app.command.ExportCommand;
import io.pingwheel.app.command.ImportCommand;
import io.pingwheel.app.command.ResetPasswordCommand;
import io.pingwheel.app.command.RestoreCommand;
import io.pingwheel.app.command.ServeCommand;
import io.pingwheel.app.process.StartException;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.embedded.EmbeddedException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.security.Security;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
        name = "pingwheel",
        description = "A dead man's switch for scheduled jobs.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            ServeCommand.class,
            DemoCommand.class,
            ChecksCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            ApplyCommand.class,
            DoctorCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ResetPasswordCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Netty's use of sun.misc.Unsafe makes later JDKs print four lines of warning.
        if (Runtime.version().feature() >= 24) {
            System.setProperty("io.netty.noUnsafe", "true");
        }
        // The JVM would keep a name's address for 30 s whatever DNS says, and so miss a database's switchover.
        Security.setProperty("networkaddress.cache.ttl", "2");
        Security.setProperty("networkaddress.cache.negative.ttl", "2");
        // What is printed may be saved as a file, and must not depend on the locale.
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::refuse)
                .setExecutionExceptionHandler(Main::fail)
                .execute(arguments);
    }

    private static int refuse(CommandLine.ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        if (arguments.length == 0) {
            command.usage(command.getErr());
        } else {
            // An unknown flag's value may be a secret.
            String cause = mistake instanceof CommandLine.UnmatchedArgumentException unknown
                    ? "Unknown argument " + unknown.getUnmatched().get(0).replaceFirst("[=:].*", "")
                    : mistake.getMessage();
            command.getErr()
                    .println("pingwheel: " + cause + "; see "
                            + command.getCommandSpec().qualifiedName() + " --help");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int fail(Exception failure, CommandLine command, CommandLine.ParseResult parsed) throws Exception {
        if (!(failure instanceof StartException
                || failure instanceof EmbeddedException
                || failure instanceof ConfigException)) {
            throw failure;
        }
        command.getErr().println("pingwheel: " + failure.getMessage());
        return CommandLine.ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Pingwheel " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
