package io.pingwheel.app.command;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import io.pingwheel.app.server.Server;
import io.pingwheel.app.settings.SettingFlags;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the server until the process is told to end. */
@Command(
        name = "serve",
        description = "Runs the server.",
        footer = "%nEach flag is also a variable: --http-port is PINGWHEEL_HTTP_PORT.")
public final class ServeCommand extends Subcommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Pingwheel");

    @Mixin
    private final SettingFlags flags = new SettingFlags();

    @Override
    public Integer call() throws InterruptedException {
        SettingValues values = flags.values();
        Settings settings = Settings.read(values);
        LoggerContext logs = (LoggerContext) LoggerFactory.getILoggerFactory();
        logs.getLogger("io.pingwheel").setLevel(Level.toLevel(settings.logLevel()));
        values.unknownVariables().forEach(name -> LOG.warn("{} is not a setting, and is ignored", name));

        Server server = new Server(settings);
        // The hook comes first, so that a Ctrl-C during the start leaves no database running either.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            server.close();
                            logs.stop();
                        },
                        "shutdown"));
        server.start(System.out::print);
        new CountDownLatch(1).await();
        return 0;
    }
}
