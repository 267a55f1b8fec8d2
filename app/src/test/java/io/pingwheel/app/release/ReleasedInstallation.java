package io.pingwheel.app.release;

import com.icegreen.greenmail.configuration.GreenMailConfiguration;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.pingwheel.app.backup.Restore;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.EmbeddedRedis;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.web.support.Client;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The installation that release 1 backed up in {@link FixtureMaker}, restored and migrated by today's code. Its keys
 * are those of {@link TestServer}, and a restore takes some seconds, so a class of tests should share one.
 *
 * <p>It has a channel of each kind, named as its kind. These checks alert {@code pd} and {@code webhook}:
 *
 * <ul>
 *   <li>{@code down-told} and {@code down-parent} are down, and both channels were told.
 *   <li>{@code down-in-maintenance} is down, and held by a window that lasts until 2099.
 *   <li>{@code down-under-parent} is down, and held by {@code down-parent}.
 *   <li>{@code told-then-paused} was down and told, and then paused.
 *   <li>{@code told-then-snoozed} was down and told, and then snoozed until 2099.
 *   <li>{@code up-snoozed} was up when it was snoozed until 2099. It is not due before 2070.
 *   <li>{@code failed-in-snooze} was up when it was snoozed until 2099, and then failed.
 * </ul>
 *
 * <p>The alerts of {@code undelivered} wait for {@code waiting-hook} and {@code waiting-slack}, and were given up for
 * {@code gone-hook}. The streams hold a failed run of {@code in-stream} and the pause of {@code paused-in-stream}.
 */
public final class ReleasedInstallation implements AutoCloseable {
    static final String BACKUP = "installation.zip";
    static final String FACTS = "installation.json";
    static final String OWNER = "owner@example.org";

    private static final String LOOPBACK_PORT = "127\\.0\\.0\\.1:\\d+";

    private final Deque<Runnable> onClose = new ArrayDeque<>();
    private final Providers providers = new Providers();
    private final GreenMail mailRelay = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));
    private String databaseUrl;
    private String redisUrl;
    private String secretKey;

    record StoredChannel(UUID uuid, String kind, String name, JsonObject settings) {}

    private ReleasedInstallation() {}

    /** Restores into an empty folder, and starts the databases but no server. */
    public static ReleasedInstallation restore(Path folder) {
        ReleasedInstallation installation = new ReleasedInstallation();
        try {
            installation.open(folder);
            return installation;
        } catch (RuntimeException e) {
            installation.close();
            throw e;
        }
    }

    public static String uuidOf(Client client, String slug) {
        return client.get("checks/?slug=" + slug).list("checks").get(0).getString("uuid");
    }

    public static String idOfChannel(Client client, String name) {
        return client.get("channels/").list("channels").stream()
                .filter(channel -> channel.getString("name").equals(name))
                .findFirst()
                .orElseThrow()
                .getString("id");
    }

    /** Starts a server, which the caller closes. Every channel and monitor then reaches only this object's servers. */
    public TestServer start(Map<Setting, String> overrides) {
        pointToOwnServers();
        Map<Setting, String> flags = TestServer.flags();
        flags.put(Setting.DATABASE_URL, databaseUrl);
        flags.put(Setting.REDIS_URL, redisUrl);
        flags.put(Setting.SECRET_KEY, secretKey);
        flags.putAll(overrides);
        return TestServer.start(flags);
    }

    public Providers providers() {
        return providers;
    }

    public String databaseUrl() {
        return databaseUrl;
    }

    @Override
    public void close() {
        while (!onClose.isEmpty()) {
            onClose.pop().run();
        }
    }

    GreenMail mailRelay() {
        return mailRelay;
    }

    SecretBox secrets() {
        return new SecretBox(secretKey);
    }

    List<StoredChannel> channels() {
        List<StoredChannel> channels = new ArrayList<>();
        try (Connection connection = DatabaseClients.jdbc(databaseUrl);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT uuid, kind, name, sealed_config FROM channels")) {
            while (row.next()) {
                UUID uuid = row.getObject(1, UUID.class);
                JsonObject settings = new JsonObject(secrets().open(uuid, row.getBytes(4)));
                channels.add(new StoredChannel(uuid, row.getString(2), row.getString(3), settings));
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return channels;
    }

    private void open(Path folder) {
        onClose.push(providers::close);
        mailRelay.withConfiguration(GreenMailConfiguration.aConfig().withDisabledAuthentication());
        mailRelay.start();
        onClose.push(mailRelay::stop);
        Settings settings = Settings.read(new SettingValues(Map.of(Setting.DATA_DIR, folder.toString()), Map.of()));
        Restore.from(Releases.folder(1).resolve(BACKUP), settings.storage());
        DataFolder data = DataFolder.open(folder);
        onClose.push(data::close);
        EmbeddedPostgres postgres = EmbeddedPostgres.start(data);
        onClose.push(postgres::close);
        EmbeddedRedis redis = EmbeddedRedis.start(data);
        onClose.push(redis::close);
        databaseUrl = postgres.url();
        redisUrl = redis.url();
        secretKey = data.secret(DataFolder.SECRET_KEY);
    }

    /** The stored port was the maker's, and may be anybody's by now. Nothing else in the settings changes. */
    private void pointToOwnServers() {
        String own = "127.0.0.1:" + providers.port();
        try (Connection connection = DatabaseClients.jdbc(databaseUrl);
                PreparedStatement channel =
                        connection.prepareStatement("UPDATE channels SET sealed_config = ? WHERE uuid = ?");
                PreparedStatement monitors =
                        connection.prepareStatement("UPDATE checks SET rules = regexp_replace(rules::text, ?, ?)::jsonb"
                                + " WHERE rules -> 'monitor' IS NOT NULL")) {
            for (StoredChannel stored : channels()) {
                JsonObject settings = new JsonObject(stored.settings().encode().replaceAll(LOOPBACK_PORT, own));
                if (stored.kind().equals("email")) {
                    settings.put("port", String.valueOf(mailRelay.getSmtp().getPort()));
                }
                channel.setBytes(1, secrets().seal(stored.uuid(), settings.encode()));
                channel.setObject(2, stored.uuid());
                channel.executeUpdate();
            }
            monitors.setString(1, LOOPBACK_PORT);
            monitors.setString(2, own);
            monitors.executeUpdate();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
