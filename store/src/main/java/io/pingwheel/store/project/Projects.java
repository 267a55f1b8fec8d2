package io.pingwheel.store.project;

import io.pingwheel.core.Digests;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Projects and their API keys. A key is stored as its SHA-256, which is enough for a secret that is random. */
public final class Projects {
    private static final String SELECT = "SELECT id, uuid, name, badge_key, badge_secret FROM projects ";

    private Projects() {}

    /** What an API key stands for. */
    public record Grant(long projectId, Access access) {}

    /** A project's keys, in the clear. */
    public record NewKeys(String readWrite, String readOnly, String ping) {
        @Override
        public String toString() {
            return "NewKeys[hidden]";
        }
    }

    public static Future<Optional<Grant>> authenticate(Sql sql, String apiKey) {
        return sql.first(
                "SELECT project_id, access FROM api_keys WHERE sha256 = $1",
                row -> new Grant(row.getLong(0), Columns.named(Access.class, row.getString(1))),
                hash(apiKey));
    }

    public static Future<Optional<Project>> byId(Sql sql, long id) {
        return sql.first(SELECT + "WHERE id = $1", Projects::project, id);
    }

    public static Future<List<Project>> byBadgeKeys(Sql sql, Collection<String> badgeKeys) {
        return sql.list(
                SELECT + "WHERE badge_key = ANY ($1)", Projects::project, (Object) badgeKeys.toArray(String[]::new));
    }

    /** Creates the first project, unless there is one. Of several processes that start together, one gets true. */
    public static Future<Boolean> bootstrap(Database database, String name, NewKeys keys) {
        return database.transaction(sql -> sql.run("SELECT FROM installation FOR UPDATE")
                .compose(locked -> sql.one("SELECT EXISTS (SELECT FROM projects)", row -> row.getBoolean(0)))
                .compose(exists -> exists
                        ? Future.succeededFuture(false)
                        : create(sql, name, keys).map(true)));
    }

    /** Gives the new project's id. */
    public static Future<Long> create(Sql sql, String name, NewKeys keys) {
        return sql.one(
                """
                WITH project AS (INSERT INTO projects (name, ping_key) VALUES ($1, $2) RETURNING id),
                keys AS (
                    INSERT INTO api_keys (project_id, access, sha256) SELECT id, access, sha256
                    FROM project, (VALUES ('read_write', $3::bytea), ('read_only', $4::bytea)) AS k (access, sha256))
                SELECT id FROM project""",
                row -> row.getLong(0),
                name,
                keys.ping(),
                hash(keys.readWrite()),
                hash(keys.readOnly()));
    }

    /** Waits for the other transactions that write the project's checks or channels. */
    public static Future<Void> lock(Sql transaction, long projectId) {
        return transaction
                .run("SELECT FROM projects WHERE id = $1 FOR NO KEY UPDATE", projectId)
                .mapEmpty();
    }

    private static Project project(Row row) {
        return new Project(row.getLong(0), row.getUUID(1), row.getString(2), row.getString(3), row.getBuffer(4));
    }

    private static Buffer hash(String apiKey) {
        return Buffer.buffer(Digests.sha256(apiKey));
    }
}
