package io.pingwheel.embedded;

/** A durable, password-protected PostgreSQL in the data folder. It is restarted if it dies. */
public final class EmbeddedPostgres implements AutoCloseable {
    private final Supervisor supervisor;
    private final String password;

    private EmbeddedPostgres(Supervisor supervisor, String password) {
        this.supervisor = supervisor;
        this.password = password;
    }

    /** Returns once PostgreSQL takes connections. Interrupting the thread abandons the start and leaves no process. */
    public static EmbeddedPostgres start(DataFolder folder) {
        String password = ServerProduct.POSTGRES.password(folder);
        Supervisor supervisor =
                Supervisor.start(ServerProduct.POSTGRES, folder, log -> PostgresCluster.prepare(folder, log));
        return new EmbeddedPostgres(supervisor, password);
    }

    /** The URL holds the password, and stays valid until {@link #close}. */
    public String url() {
        return url(password, supervisor.port());
    }

    static String url(String password, int port) {
        return "postgres://" + PostgresCluster.USER + ":" + password + "@" + Supervisor.HOST + ":" + port + "/"
                + PostgresCluster.DATABASE;
    }

    /** The main process's pid, which changes when it is restarted. */
    public long pid() {
        return supervisor.pid();
    }

    /** Disconnects any clients, shuts the server down cleanly and waits until it is gone. */
    @Override
    public void close() {
        supervisor.close();
    }
}
