package io.pingwheel.store.project;

import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Map;
import java.util.Optional;

/** Reads, rotates and revokes a project's keys. */
public final class ProjectKeys {
    private ProjectKeys() {}

    /** The ping key, and when each API key that the project has was made. */
    public record Summary(Optional<String> pingKey, Map<Access, Long> madeMs) {}

    public static Future<Summary> summary(Sql sql, long projectId) {
        return sql.map(
                        "SELECT access, created_at FROM api_keys WHERE project_id = $1",
                        row -> Columns.named(Access.class, row.getString(0)),
                        row -> row.getOffsetDateTime(1).toInstant().toEpochMilli(),
                        projectId)
                .compose(madeMs -> sql.first(
                                "SELECT ping_key FROM projects WHERE id = $1 AND ping_key IS NOT NULL",
                                row -> row.getString(0),
                                projectId)
                        .map(pingKey -> new Summary(pingKey, madeMs)));
    }

    /** Makes a key that replaces any old one of its kind, and gives it in the clear. */
    public static Future<String> rotate(Sql sql, long projectId, KeyKind kind) {
        if (kind.access().isEmpty()) {
            String key = Keys.newPingKey();
            return sql.run("UPDATE projects SET ping_key = $2 WHERE id = $1", projectId, key)
                    .map(key);
        }
        String key = Keys.newApiKey(kind.access().get());
        return sql.run(
                        """
                        INSERT INTO api_keys (project_id, access, sha256) SELECT id, $2, $3::bytea FROM projects WHERE id = $1
                        ON CONFLICT (project_id, access) DO UPDATE
                        SET sha256 = $3, created_at = now(), imported_digest = NULL, imported_secret = NULL""",
                        projectId,
                        Columns.name(kind.access().get()),
                        Tokens.hash(key))
                .map(key);
    }

    public static Future<Void> revoke(Sql sql, long projectId, Access access) {
        return sql.execute(
                "DELETE FROM api_keys WHERE project_id = $1 AND access = $2", projectId, Columns.name(access));
    }

    public static Future<Void> revokeAll(Sql sql, long projectId) {
        return sql.execute(
                """
                WITH api AS (DELETE FROM api_keys WHERE project_id = $1)
                UPDATE projects SET ping_key = NULL WHERE id = $1""",
                projectId);
    }
}
