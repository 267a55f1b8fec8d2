package io.pingwheel.store.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.PostgresDeliveryStore;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.edit.MaintenanceWriter;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.PostgresShards;
import io.pingwheel.store.shard.ShardStore;
import io.pingwheel.store.support.StoppedDatabase;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.postgresql.PGConnection;

class PostgresShardStoreTest implements ShardStoreContract {
    /** Makes PostgreSQL refuse the bodies and the checks that are listed in a table. */
    private static final String REJECT_WHAT_IS_LISTED =
            """
            CREATE TABLE rejected (body bytea, check_id bigint);
            CREATE FUNCTION reject_body() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                IF NEW.body IN (SELECT body FROM rejected) THEN RAISE 'this body cannot be stored'; END IF;
                RETURN NULL;
            END $$;
            CREATE TRIGGER reject AFTER INSERT ON ping_bodies FOR EACH ROW EXECUTE FUNCTION reject_body();
            CREATE FUNCTION reject_check() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                IF OLD.check_id IN (SELECT check_id FROM rejected) THEN RAISE 'this check cannot be stored'; END IF;
                RETURN NULL;
            END $$;
            CREATE TRIGGER reject AFTER UPDATE OR DELETE ON check_states FOR EACH ROW EXECUTE FUNCTION reject_check()""";

    private static final List<String> TABLES_TO_EMPTY = List.of(
            "rejected", "maintenance_windows", "checks", "check_changes", "evaluators", "blind_windows", "set_aside");

    private static StoppedDatabase stopped;
    private static Database database;
    private static long projectId;
    private static long otherProjectId;

    private final Map<UUID, Long> checkIds = new HashMap<>();
    private final Map<Long, Channel> channels = new HashMap<>();
    private Connection listening;
    private int announcements;

    @BeforeAll
    static void open() throws SQLException {
        stopped = StoppedDatabase.at(START_MS);
        database = stopped.database();
        DatabaseClients.sql(stopped.databases().databaseUrl(), REJECT_WHAT_IS_LISTED);
        InstallationRow.load(database, SHARDS).await();
        otherProjectId =
                Projects.create(database, "Other", Projects.NewKeys.random()).await();
        projectId = Projects.create(database, "Jobs", Projects.NewKeys.random()).await();
    }

    @BeforeEach
    void listen() throws SQLException {
        listening = stopped.databases().jdbc();
        try (Statement statement = listening.createStatement()) {
            statement.execute("LISTEN " + Listener.Topic.SHARDS.channel());
        }
    }

    @AfterEach
    void startAfresh() throws SQLException {
        listening.close();
        TABLES_TO_EMPTY.forEach(table -> database.run("DELETE FROM " + table).await());
        database.run("DELETE FROM shards").await();
        database.run("INSERT INTO shards (id) SELECT generate_series(0, $1 - 1)", SHARDS)
                .await();
        stopped.setClock(START_MS);
    }

    @AfterAll
    static void close() {
        stopped.close();
    }

    @Override
    public ShardStore storeOf(UUID evaluator) {
        return new PostgresShards(database, evaluator);
    }

    @Override
    public void advance(long durationMs) {
        stopped.advance(durationMs);
    }

    @Override
    public long projectId() {
        return projectId;
    }

    @Override
    public long otherProjectId() {
        return otherProjectId;
    }

    @Override
    public int announcements() {
        try {
            announcements += listening.unwrap(PGConnection.class).getNotifications(1).length;
            return announcements;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Changes.Waiting create(UUID check, CheckSettings settings, Set<Long> channelIds) {
        CheckWriter.Saved saved =
                write(writer -> writer.save(List.of(new CheckWriter.Draft(check, settings, channelIds))));
        checkIds.putAll(saved.ids());
        return saved.changes();
    }

    @Override
    public Changes.Waiting edit(UUID check, CheckSettings settings) {
        return create(check, settings, null);
    }

    @Override
    public Changes.Waiting assign(UUID check, Set<Long> channelIds) {
        return create(check, read(check).settings(), channelIds);
    }

    @Override
    public Changes.Waiting pause(UUID check) {
        return snooze(check, Millis.NONE);
    }

    @Override
    public Changes.Waiting snooze(UUID check, long untilMs) {
        return write(writer -> writer.pause(List.of(checkIds.get(check)), untilMs));
    }

    @Override
    public Changes.Waiting resume(UUID check) {
        return write(writer -> writer.resume(List.of(checkIds.get(check))));
    }

    @Override
    public Changes.Waiting delete(UUID check) {
        return write(writer -> writer.delete(List.of(checkIds.get(check))));
    }

    @Override
    public Changes.Waiting saveWindow(Maintenance window) {
        return database.transaction(sql -> MaintenanceWriter.save(sql, window)).await();
    }

    @Override
    public Changes.Waiting deleteWindow(Maintenance window) {
        return database.transaction(sql -> MaintenanceWriter.delete(sql, window))
                .await();
    }

    @Override
    public long addChannel(String kind) {
        Channel draft = new Channel(
                0, UUID.randomUUID(), projectId, kind, kind, new byte[1], EnumSet.allOf(AlertEvent.class), null);
        Channel channel = Channels.create(database, draft).await();
        channels.put(channel.id(), channel);
        return channel.id();
    }

    @Override
    public void mute(long channelId, AlertEvent event) {
        database.run("UPDATE channels SET muted_events = ARRAY[$2::text] WHERE id = $1", channelId, event.wireName())
                .await();
    }

    @Override
    public void deleteChannel(long channelId) {
        Channels.delete(database, channels.get(channelId)).await();
    }

    @Override
    public List<Outbox.Entry> outbox(long channelId) {
        DeliveryStore deliveries = new PostgresDeliveryStore(database);
        return deliveries.everything(channelId, 100).await().stream()
                .map(brief -> deliveries.whole(channelId, brief).await().orElseThrow())
                .toList();
    }

    @Override
    public List<String> log(UUID uuid) {
        Check check = read(uuid);
        CheckLog history = new CheckLog(database);
        return history.pings(check).await().stream()
                .map(LoggedPing::number)
                .sorted()
                .map(number -> number + " "
                        + history.body(check, number)
                                .await()
                                .map(Buffer::toString)
                                .orElse(""))
                .toList();
    }

    @Override
    public List<String> setAside() {
        return database.list("SELECT cause FROM set_aside ORDER BY id", row -> row.getString(0))
                .await();
    }

    @Override
    public long positionMsMax() {
        return database.one("SELECT max(position_ms) FROM shards", row -> row.getLong(0))
                .await();
    }

    @Override
    public Runnable backUp() {
        String rows = database.one("SELECT jsonb_agg(shards)::text FROM shards", row -> row.getString(0))
                .await();
        return () -> {
            database.run("DELETE FROM shards").await();
            database.run(
                            "INSERT INTO shards SELECT * FROM jsonb_populate_recordset(NULL::shards, $1::text::jsonb)",
                            rows)
                    .await();
        };
    }

    @Override
    public void rejectBody(String body) {
        database.run("INSERT INTO rejected (body) VALUES ($1)", Buffer.buffer(body.getBytes(UTF_8)))
                .await();
    }

    @Override
    public void rejectCheck(UUID check) {
        database.run("INSERT INTO rejected (check_id) VALUES ($1)", checkIds.get(check))
                .await();
    }

    @Override
    public void stopRejecting() {
        database.run("DELETE FROM rejected").await();
    }

    private static Check read(UUID check) {
        return new CheckReader(database).byUuid(check).await().orElseThrow();
    }

    private static <T> T write(Function<CheckWriter, Future<T>> work) {
        return database.transaction(
                        sql -> CheckWriter.lock(sql, INSTALLATION, projectId).compose(work))
                .await();
    }
}
