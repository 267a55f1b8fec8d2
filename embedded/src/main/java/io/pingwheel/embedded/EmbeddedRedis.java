package io.pingwheel.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A Redis in the data folder that has every write on disk before it answers. It is restarted if it dies. */
public final class EmbeddedRedis implements AutoCloseable {
    private static final String CONFIG_FILE = "redis.conf";

    private final Supervisor supervisor;
    private final String password;

    private EmbeddedRedis(Supervisor supervisor, String password) {
        this.supervisor = supervisor;
        this.password = password;
    }

    /** Returns once Redis has loaded its data. Interrupting the thread abandons the start and leaves no process. */
    public static EmbeddedRedis start(DataFolder folder) {
        String password = ServerProduct.REDIS.password(folder);
        return new EmbeddedRedis(
                Supervisor.start(ServerProduct.REDIS, folder, log -> prepare(folder, password)), password);
    }

    /** The URL holds the password, and stays valid until {@link #close}. */
    public String url() {
        return url(password, supervisor.port());
    }

    static String url(String password, int port) {
        return "redis://:" + password + "@" + Supervisor.HOST + ":" + port;
    }

    /** The server's pid, which changes when it is restarted. */
    public long pid() {
        return supervisor.pid();
    }

    /** Shuts the server down cleanly and waits until it is gone. */
    @Override
    public void close() {
        supervisor.close();
    }

    private static List<String> prepare(DataFolder folder, String password) throws IOException {
        Path server = Programs.install(ServerProduct.REDIS, folder).resolve("redis-server");
        Path data = Disk.createFolder(ServerProduct.REDIS.data(folder));
        // Redis runs in its folder, so no path has to survive the quoting rules of its configuration.
        Disk.write(data.resolve(CONFIG_FILE), config(password, ServerProduct.REDIS.pidFile(folder)));
        return List.of(server.toString(), CONFIG_FILE, "--port");
    }

    private static String config(String password, Path pidFile) {
        return """
                # Pingwheel rewrites this file at every start.
                bind %s
                requirepass %s
                pidfile %s
                appendonly yes
                appendfsync always
                save ""
                maxmemory-policy noeviction
                set-proc-title no
                """
                .formatted(Supervisor.HOST, password, pidFile.getFileName());
    }
}
