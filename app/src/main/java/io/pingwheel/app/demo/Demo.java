package io.pingwheel.app.demo;

import io.pingwheel.app.databases.DatabaseSetup;
import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.EventLoops;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.server.Ports;
import io.pingwheel.app.server.Server;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.control.account.SignUpService;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Timing;
import io.pingwheel.embedded.Disk;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.Installation;
import io.pingwheel.store.project.Keys;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A server on a scratch folder, with an account and made-up jobs. Closing it removes everything. */
public final class Demo implements AutoCloseable {
    public static final String EMAIL = "demo@example.org";

    private final Closers closers = new Closers();
    private final String password = Keys.newPingKey();
    private final Projects.NewKeys keys = Projects.NewKeys.random();

    /** It reads no variable, so that it can never touch a real installation's databases. */
    public synchronized SiteRoot start(int httpPort) {
        Path folder = scratchFolder();
        closers.onClose(() -> Disk.delete(folder));
        Map<Setting, String> flags = Map.of(
                Setting.DATA_DIR, folder.toString(),
                Setting.HTTP_PORT, String.valueOf(httpPort),
                Setting.SMTP_PORT, String.valueOf(Ports.anyFree()));
        Settings settings = Settings.read(new SettingValues(flags, Map.of()));
        List<UUID> checks = fill(settings);
        closers.add(new Server(settings)).start(banner -> {});
        closers.add(new DemoTraffic(settings.network().site(), keys, checks)).start();
        return settings.network().site();
    }

    public String password() {
        return password;
    }

    public String apiKey() {
        return keys.readWrite();
    }

    @Override
    public synchronized void close() {
        closers.close();
    }

    private List<UUID> fill(Settings settings) {
        try (Closers filling = new Closers()) {
            Settings.Network network = settings.network();
            DatabaseSetup servers = DatabaseSetup.start(
                    settings.storage(),
                    filling,
                    () -> Ports.requireFree(network.host(), network.httpPort(), Setting.HTTP_PORT));
            Vertx vertx = Vertx.vertx(EventLoops.options(1));
            filling.onClose(() -> vertx.close().await());
            Installation installation = servers.connect(
                            vertx, settings.storage().shardCount())
                    .backend()
                    .installation();
            String hash = Passwords.hashBlocking(password);
            return servers.withDatabase(vertx, database -> Projects.create(database, "Demo", keys)
                    .compose(projectId ->
                            DemoHistory.write(database, installation, projectId, System.currentTimeMillis()))
                    .compose(checks -> SignUpService.createOperator(database, EMAIL, hash, Timing.DEFAULT.zone())
                            .map(checks)));
        }
    }

    private static Path scratchFolder() {
        try {
            return Files.createTempDirectory("pingwheel-demo");
        } catch (IOException e) {
            throw new StartException("cannot make a temporary folder: " + FailureLog.describe(e));
        }
    }
}
