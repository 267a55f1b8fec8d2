package io.pingwheel.app.chaos;

import io.pingwheel.app.settings.Role;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.ServerProcess;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.web.support.Client;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** One process with one role, and its own proxy to each database. It keeps its ports across restarts. */
final class Node {
    private final Role role;
    private final Path folder;
    private final Databases databases;
    private final Map<Setting, String> settings = TestServer.flags();
    private final Map<Database, TcpProxy> links = new EnumMap<>(Database.class);
    private ServerProcess process;

    Node(Role role, Path folder, Databases databases) {
        this.role = role;
        this.folder = folder;
        this.databases = databases;
        settings.put(Setting.ROLES, role.name().toLowerCase(Locale.ROOT));
        settings.put(Setting.SECRET_KEY, "the secret key of the tests");
    }

    Role role() {
        return role;
    }

    ServerProcess process() {
        return process;
    }

    TcpProxy link(Database database) {
        return links.get(database);
    }

    Client client() {
        return process.client();
    }

    /** It does not wait. */
    void launch() {
        links.values().forEach(TcpProxy::close);
        for (Database database : Database.values()) {
            links.put(database, new TcpProxy(databases.url(database)));
        }
        settings.put(Setting.DATABASE_URL, link(Database.POSTGRES).url());
        settings.put(Setting.REDIS_URL, link(Database.REDIS).url());
        process = ServerProcess.launch(folder, settings, "serve");
    }

    void start() {
        launch();
        process.awaitReady();
    }

    /** It works on a frozen process too. */
    void discard() {
        if (process != null) {
            process.kill();
        }
        links.values().forEach(TcpProxy::close);
        links.clear();
    }
}
