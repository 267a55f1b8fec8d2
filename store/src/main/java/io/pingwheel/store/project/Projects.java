package io.pingwheel.store.project;

import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Projects and their API keys. A key is stored as its SHA-256, which is enough for a secret that is random. */
public final class Projects {
    private static final String SELECT = "SELECT id, uuid, name, badge_key, badge_secret FROM projects ";

    private Projects() {}

    /** What an API key stands for. */
    public record Grant(long projectId, Access access) {}

    /** A project's keys, in the clear. */
    public record NewKeys(String readWrite, String readOnly, String ping) {
        public static NewKeys random() {
            return new NewKeys(Keys.newApiKey(Access.READ_WRITE), Keys.newApiKey(Access.READ_ONLY), Keys.newPingKey());
        }

        @Override
        public String toString() {
            return "NewKeys[hidden]";
        }
    }

    public static Future<Optional<Grant>> authenticate(Sql sql, String apiKey) {
        return sql.first(
                "SELECT project_id, access FROM api_keys WHERE sha256 = $1",
                row -> new Grant(row.getLong(0), Columns.named(Access.class, row.getString(1))),
                Tokens.hash(apiKey));
    }

    public static Future<Optional<Project>> byId(Sql sql, long id) {
        return sql.first(SELECT + "WHERE id = $1", Projects::project, id);
    }

    public static Future<List<Project>> byBadgeKeys(Sql sql, Collection<String> badgeKeys) {
        return sql.list(
                SELECT + "WHERE badge_key = ANY ($1)", Projects::project, (Object) badgeKeys.toArray(String[]::new));
    }

    public static Future<Optional<Project>> byUuid(Sql sql, UUID uuid) {
        return sql.first(SELECT + "WHERE uuid = $1", Projects::project, uuid);
    }

    /** Oldest first. */
    public static Future<List<Project>> after(Sql sql, long afterId, int limit) {
        return sql.list(SELECT + "WHERE id > $1 ORDER BY id LIMIT $2", Projects::project, afterId, (long) limit);
    }

    /** Creates the first project, unless there has been one. Of several processes that start together, one gets true. */
    public static Future<Boolean> bootstrap(Database database, String name, NewKeys keys) {
        return database.transaction(sql -> sql.run(
                        """
                        UPDATE installation SET first_project_made = true
                        WHERE NOT first_project_made AND NOT EXISTS (SELECT FROM projects)""")
                .compose(claimed -> claimed.rowCount() == 0
                        ? Future.succeededFuture(false)
                        : create(sql, name, keys).map(true)));
    }

    /** Creates a project that has a ping key, and no API keys until somebody is there to be shown them. */
    public static Future<Project> createWithoutApiKeys(Sql sql, String name) {
        return sql.one(
                "INSERT INTO projects (name, ping_key) VALUES ($1, $2) RETURNING id, uuid, name, badge_key, badge_secret",
                Projects::project,
                name,
                Keys.newPingKey());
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
                Tokens.hash(keys.readWrite()),
                Tokens.hash(keys.readOnly()));
    }

    public static Future<Void> rename(Sql sql, long id, String name) {
        return sql.execute("UPDATE projects SET name = $2 WHERE id = $1", id, name);
    }

    /** The ids of the project's newest checks. Deleting those first is cheaper, since they tend to depend on older ones. */
    public static Future<List<Long>> someCheckIds(Sql sql, long id, int limit) {
        return sql.list(
                "SELECT id FROM checks WHERE project_id = $1 ORDER BY id DESC LIMIT $2",
                row -> row.getLong(0),
                id,
                (long) limit);
    }

    /** Deletes a project that has no checks or channels, together with everything else that belongs to it. */
    public static Future<Void> delete(Sql transaction, long id) {
        return transaction
                .run("DELETE FROM maintenance_windows WHERE project_id = $1", id)
                .compose(windows -> transaction.execute("DELETE FROM projects WHERE id = $1", id));
    }

    /** Waits for the other transactions that change the project, and keeps new ones waiting until this one ends. */
    public static Future<Void> lock(Sql transaction, long projectId) {
        return transaction.execute("SELECT FROM projects WHERE id = $1 FOR NO KEY UPDATE", projectId);
    }

    private static Project project(Row row) {
        return new Project(row.getLong(0), row.getUUID(1), row.getString(2), row.getString(3), row.getBuffer(4));
    }
}
