package io.pingwheel.app.support;

import io.pingwheel.app.server.Server;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MailDrop;
import io.pingwheel.web.support.RunningSite;
import io.vertx.core.Future;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;

/** A whole server inside the test's JVM, on real databases and a real port. */
public final class TestServer implements RunningSite, AutoCloseable {
    public static final String API_KEY = "hcw_TestTestTestTestTestTestTest";
    public static final String READ_KEY = "hcr_ReadReadReadReadReadReadRead";
    public static final String PING_KEY = "testtesttesttesttest22";

    private static TestDatabases sharedDatabases;
    private static TestServer shared;

    private final Settings settings;
    private final Server server;
    private final StringBuilder console = new StringBuilder();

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

    public static Map<Setting, String> mailFlags(MailDrop relay) {
        return Map.of(Setting.MAIL_URL, "smtp://127.0.0.1:" + relay.port(), Setting.MAIL_FROM, "pingwheel@example.org");
    }

    public Settings settings() {
        return settings;
    }

    /** The path of the link that the start printed for the first account. */
    public String setupPath() {
        return console.toString().replaceFirst("(?s).*(/setup/\\S+).*", "$1");
    }

    @Override
    public Client client() {
        return new Client(settings.network().site().url(), API_KEY);
    }

    @Override
    public Backend backend() {
        return new Backend(
                settings.storage().databaseUrl().orElseThrow(),
                settings.storage().redisUrl().orElseThrow(),
                withDatabase(database -> InstallationRow.load(database, 1)));
    }

    @Override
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
