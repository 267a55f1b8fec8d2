package io.pingwheel.store.channel;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Reads and writes channels. */
public final class Channels {
    static final String COLUMNS =
            "ch.id, ch.uuid, ch.project_id, ch.kind, ch.name, ch.sealed_config, ch.muted_events, ch.disabled";

    private static final String SELECT = "SELECT " + COLUMNS + " FROM channels ch ";

    private Channels() {}

    /** Stores a new channel, whose id is ignored, and gives it with its real one. */
    public static Future<Channel> create(Sql sql, Channel channel) {
        return sql.one(
                """
                WITH ch AS (
                    INSERT INTO channels (uuid, project_id, kind, name, sealed_config, muted_events, disabled)
                    VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING *),
                lane AS (INSERT INTO channel_lanes (channel_id) SELECT id FROM ch)
                SELECT %s FROM ch"""
                        .formatted(COLUMNS),
                Channels::channel,
                channel.uuid(),
                channel.projectId(),
                channel.kind(),
                channel.name(),
                Buffer.buffer(channel.sealedConfig()),
                muted(channel),
                channel.disabled());
    }

    /** Adds a channel to every check of its project. */
    public static Future<?> addToAllChecks(Sql transaction, Channel channel) {
        return transaction.run(
                "INSERT INTO check_channels SELECT id, $2::bigint FROM checks WHERE project_id = $1"
                        + " FOR KEY SHARE ON CONFLICT DO NOTHING",
                channel.projectId(),
                channel.id());
    }

    /** Stores an edit. Alerts that wait after a failure are tried at once, since the edit may have been the cure. */
    public static Future<Void> update(Sql transaction, Channel channel) {
        return transaction
                .run(
                        "UPDATE channels SET name = $2, sealed_config = $3, muted_events = $4, disabled = $5 WHERE id = $1",
                        channel.id(),
                        channel.name(),
                        Buffer.buffer(channel.sealedConfig()),
                        muted(channel),
                        channel.disabled())
                .compose(edited -> Lanes.wake(transaction, channel.id()))
                .compose(woken -> channel.disabled() == null
                        ? Future.succeededFuture()
                        : FailingSpells.end(transaction, channel).mapEmpty());
    }

    /** Stores settings that a provider has corrected, unless the user has changed them since they were read. */
    public static Future<Void> replaceConfig(Sql sql, Channel read, Channel corrected) {
        return sql.execute(
                "UPDATE channels SET sealed_config = $3 WHERE id = $1 AND sealed_config = $2",
                read.id(),
                Buffer.buffer(read.sealedConfig()),
                Buffer.buffer(corrected.sealedConfig()));
    }

    /**
     * Disables a channel and tells its project, unless the user has changed its settings since they were read. Gives
     * whether it did.
     */
    static Future<Boolean> disable(Sql transaction, Channel channel, String reason, long nowMs) {
        return transaction
                .run(
                        "UPDATE channels SET disabled = $3 WHERE id = $1 AND sealed_config = $2 AND disabled IS NULL",
                        channel.id(),
                        Buffer.buffer(channel.sealedConfig()),
                        reason)
                .compose(changed -> changed.rowCount() == 0
                        ? Future.succeededFuture(false)
                        // Waking the lane makes it set aside at once the alerts that were waiting for a retry.
                        : Lanes.wake(transaction, channel.id())
                                .compose(woken -> FailingSpells.end(transaction, channel))
                                .compose(ended -> ChannelNotices.queue(
                                        transaction,
                                        channel,
                                        AlertEvent.CHANNEL_DISABLED,
                                        new Cause.Refused(reason),
                                        nowMs))
                                .map(true));
    }

    /** Nothing reads its alerts and its log afterwards. If they are many, most are left for {@link DeletedChannels#sweep}. */
    public static Future<Void> delete(Sql transaction, Channel channel) {
        return transaction
                .run("DELETE FROM channels WHERE id = $1", channel.id())
                .compose(deleted -> new DeletedChannels(transaction).removeFirstRows(channel.id()))
                .mapEmpty();
    }

    /** A project's channels, oldest first. */
    public static Future<List<Channel>> list(Sql sql, long projectId) {
        return sql.list(SELECT + "WHERE project_id = $1 ORDER BY id", Channels::channel, projectId);
    }

    public static Future<Optional<Channel>> byUuid(Sql sql, UUID uuid) {
        return sql.first(SELECT + "WHERE uuid = $1", Channels::channel, uuid);
    }

    /** Fails with {@link SecretBox.WrongKeyException} if the stored channels were sealed with another key. */
    public static Future<Void> verifyKey(Sql sql, SecretBox secrets) {
        return sql.list(SELECT + "ORDER BY id DESC LIMIT 1", row -> channel(row).config(secrets))
                .mapEmpty();
    }

    static Channel channel(Row row) {
        Set<AlertEvent> events = EnumSet.allOf(AlertEvent.class);
        Arrays.stream(row.getArrayOfStrings(6))
                .forEach(name -> AlertEvent.named(name).ifPresent(events::remove));
        return new Channel(
                row.getLong(0),
                row.getUUID(1),
                row.getLong(2),
                row.getString(3),
                row.getString(4),
                row.getBuffer(5).getBytes(),
                events,
                row.getString(7));
    }

    private static String[] muted(Channel channel) {
        return Arrays.stream(AlertEvent.values())
                .filter(event -> !channel.events().contains(event))
                .map(AlertEvent::wireName)
                .toArray(String[]::new);
    }
}
