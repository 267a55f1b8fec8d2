package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.UUID;

/** Reads and writes channels. Their settings are encrypted as a whole. */
public final class Channels {
    static final String COLUMNS = "ch.id, ch.uuid, ch.project_id, ch.kind, ch.name";

    private Channels() {}

    public static Future<Channel> create(
            Sql sql, SecretBox secrets, long projectId, String kind, String name, JsonObject config) {
        UUID uuid = UUID.randomUUID();
        return sql.one(
                """
                WITH channel AS (
                    INSERT INTO channels (uuid, project_id, kind, name, sealed_config) VALUES ($1, $2, $3, $4, $5)
                    RETURNING id)
                INSERT INTO channel_lanes (channel_id) SELECT id FROM channel RETURNING channel_id""",
                row -> new Channel(row.getLong(0), uuid, projectId, kind, name),
                uuid,
                projectId,
                kind,
                name,
                Buffer.buffer(secrets.seal(uuid, config.encode())));
    }

    /** A project's channels, oldest first. */
    public static Future<List<Channel>> list(Sql sql, long projectId) {
        return sql.list(
                "SELECT " + COLUMNS + " FROM channels ch WHERE project_id = $1 ORDER BY id",
                Channels::channel,
                projectId);
    }

    /** Fails with {@link SecretBox.WrongKeyException} if the stored channels were sealed with another key. */
    public static Future<Void> verifyKey(Sql sql, SecretBox secrets) {
        return sql.list(
                        "SELECT uuid, sealed_config FROM channels ORDER BY id DESC LIMIT 1",
                        row -> secrets.open(row.getUUID(0), row.getBuffer(1).getBytes()))
                .mapEmpty();
    }

    static Channel channel(Row row) {
        return new Channel(row.getLong(0), row.getUUID(1), row.getLong(2), row.getString(3), row.getString(4));
    }
}
