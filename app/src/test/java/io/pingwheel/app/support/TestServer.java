package io.pingwheel.app.support;

import io.pingwheel.app.server.Server;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.Keys;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** A whole server inside the test's JVM, on real databases and a real port. */
public final class TestServer implements AutoCloseable {
    public static final String API_KEY = "hcw_TestTestTestTestTestTestTest";
    public static final String READ_KEY = "hcr_ReadReadReadReadReadReadRead";
    public static final String PING_KEY = "testtesttesttesttest22";

    private static TestDatabases sharedDatabases;
    private static TestServer shared;

    private final Settings settings;
    private final Server server;
    private final StringBuilder console = new StringBuilder();

    /** A project, with a client that has its read-write key. */
    public record Project(Client client, String readKey, String pingKey) {}

    private TestServer(Map<Setting, String> flags) {
        settings = Settings.read(new SettingValues(flags, Map.of()));
        server = new Server(settings);
        server.start(console::append);
    }

    /** Starts a server of the test's own. The flags override those of {@link #flags}. */
    public static TestServer start(TestDatabases databases, Map<Setting, String> overrides) {
        Map<Setting, String> flags = flags(databases);
        flags.putAll(overrides);
        return new TestServer(flags);
    }

    /** Starts a server with exactly these flags, which must name its databases. */
    public static TestServer start(Map<Setting, String> flags) {
        return new TestServer(flags);
    }

    /** One server for all tests that need nothing special. Each works in a {@link #newProject} of its own. */
    public static synchronized TestServer shared() {
        if (shared == null) {
            sharedDatabases = TestDatabases.fresh();
            shared = start(sharedDatabases, Map.of());
        }
        return shared;
    }

    /** The databases of the {@link #shared} server. */
    public static TestDatabases sharedDatabases() {
        shared();
        return sharedDatabases;
    }

    /** Free ports, known keys, and channels that may reach loopback. */
    public static Map<Setting, String> flags() {
        Map<Setting, String> flags = new EnumMap<>(Setting.class);
        int httpPort = FreePorts.next();
        flags.put(Setting.HTTP_PORT, String.valueOf(httpPort));
        flags.put(Setting.SMTP_PORT, String.valueOf(FreePorts.next()));
        flags.put(Setting.SITE_ROOT, "http://127.0.0.1:" + httpPort);
        flags.put(Setting.BOOTSTRAP_API_KEY, API_KEY);
        flags.put(Setting.BOOTSTRAP_READ_KEY, READ_KEY);
        flags.put(Setting.BOOTSTRAP_PING_KEY, PING_KEY);
        flags.put(Setting.ALLOW_PRIVATE_TARGETS, "127.0.0.0/8");
        return flags;
    }

    public static Map<Setting, String> flags(TestDatabases databases) {
        Map<Setting, String> flags = flags();
        flags.put(Setting.DATABASE_URL, databases.databaseUrl());
        flags.put(Setting.REDIS_URL, databases.redisUrl());
        flags.put(Setting.SECRET_KEY, "the secret key of the tests");
        return flags;
    }

    public Settings settings() {
        return settings;
    }

    /** The path of the link that the start printed for the first account. */
    public String setupPath() {
        return console.toString().replaceFirst("(?s).*(/setup/\\S+).*", "$1");
    }

    /** A client of the first project. */
    public Client client() {
        return new Client(settings.network().site().url(), API_KEY);
    }

    public Project newProject() {
        Projects.NewKeys keys = new Projects.NewKeys(
                Keys.newApiKey(Access.READ_WRITE), Keys.newApiKey(Access.READ_ONLY), Keys.newPingKey());
        withDatabase(database -> Projects.create(database, "Test", keys));
        return new Project(client().withKey(keys.readWrite()), keys.readOnly(), keys.ping());
    }

    /** Looks behind the API. The first column of the query's first row is given. */
    public Object query(String statement, Object... arguments) {
        return withDatabase(database -> database.list(statement, row -> row.getValue(0), arguments)).stream()
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    public <T> T withDatabase(Function<Database, Future<T>> work) {
        return EventLoop.run(vertx -> {
            Database database =
                    new Database(vertx, settings.storage().databaseUrl().orElseThrow(), 1);
            return work.apply(database).eventually(database::close);
        });
    }

    @Override
    public void close() {
        server.close();
    }
}
