package io.pingwheel.store.importing;

import io.pingwheel.core.Digests;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The statements of an import, apart from those for checks. */
public final class ImportWriter {
    private ImportWriter() {}

    /** What has a UUID that an import keeps. */
    public enum Table {
        PROJECTS,
        CHANNELS,
        CHECKS
    }

    public static Future<Set<UUID>> existing(Sql sql, Table table, Collection<UUID> uuids) {
        return sql.list(
                        "SELECT uuid FROM " + Columns.name(table) + " WHERE uuid = ANY ($1)",
                        row -> row.getUUID(0),
                        (Object) uuids.toArray(UUID[]::new))
                .map(Set::copyOf);
    }

    public static Future<Boolean> isPingKeyTaken(Sql sql, String pingKey) {
        return sql.isTrue("SELECT EXISTS (SELECT FROM projects WHERE lower(ping_key) = lower($1))", pingKey);
    }

    /** Its members' accounts must exist. */
    public static Future<?> addProject(Sql transaction, ImportedProject project) {
        Set<Map.Entry<Access, String>> keys = project.apiKeys().entrySet();
        Set<Map.Entry<String, MemberRole>> members = project.members().entrySet();
        return transaction.run(
                """
                WITH p AS (INSERT INTO projects (uuid, name, ping_key, badge_key) VALUES ($1, $2, $3, $4) RETURNING id),
                keys AS (
                    INSERT INTO api_keys (project_id, access, sha256, imported_digest)
                    SELECT p.id, k.* FROM p, unnest($5::text[], $6::bytea[], $7::text[]) AS k ON CONFLICT DO NOTHING)
                INSERT INTO members SELECT p.id, u.id, m.role FROM p, unnest($8::text[], $9::text[]) AS m (email, role)
                JOIN users u USING (email)""",
                project.uuid(),
                project.name(),
                project.pingKey(),
                project.badgeKey(),
                Columns.texts(keys, key -> Columns.name(key.getKey())),
                Columns.bytes(
                        keys, key -> ImportedProject.isDigest(key.getValue()) ? null : Tokens.hash(key.getValue())),
                Columns.texts(keys, key -> ImportedProject.isDigest(key.getValue()) ? key.getValue() : null),
                Columns.texts(members, Map.Entry::getKey),
                Columns.texts(members, member -> Columns.name(member.getValue())));
    }

    /** Lets a project's old badge URLs and hashed keys work. A key that has been rotated or revoked since stays so. */
    public static Future<?> useOldSecretKey(Sql sql, ImportedProject project, String oldSecretKey, SecretBox secrets) {
        return sql.run(
                """
                WITH p AS (UPDATE projects SET badge_secret = $3 WHERE uuid = $1 AND badge_key = $2 RETURNING id)
                UPDATE api_keys SET imported_secret = $4 FROM p WHERE project_id = p.id AND imported_digest IS NOT NULL""",
                project.uuid(),
                project.badgeKey(),
                Buffer.buffer(Digests.sha1(project.badgeKey() + oldSecretKey)),
                Buffer.buffer(secrets.seal(project.uuid(), oldSecretKey)));
    }

    public static Future<?> makeOperator(Sql sql, long userId) {
        return sql.run("UPDATE users SET operator = true WHERE id = $1", userId);
    }

    /**
     * Makes the oldest account the operator if there is none, and then gives its address. The operator becomes the owner of
     * each project that has no member.
     */
    public static Future<Optional<String>> ensureOperator(Sql transaction) {
        return transaction
                .first(
                        """
                        UPDATE users SET operator = true
                        WHERE id = (SELECT min(id) FROM users) AND NOT EXISTS (SELECT FROM users WHERE operator)
                        RETURNING email""",
                        row -> row.getString(0))
                .compose(promoted -> transaction
                        .run(
                                """
                                INSERT INTO members SELECT p.id, u.id, 'owner'
                                FROM projects p, (SELECT id FROM users WHERE operator ORDER BY id LIMIT 1) AS u
                                WHERE NOT EXISTS (SELECT FROM members WHERE project_id = p.id)""")
                        .map(promoted));
    }

    /**
     * Records the time in which neither monitor heard pings. If the installation has never run, the time until its first start
     * becomes a blind window too. The gap itself is stored only while there are no checks, since it would delay their alerts.
     */
    public static Future<?> noteGap(Sql sql, BlindWindow gap) {
        return sql.run(
                """
                WITH unheard AS (UPDATE shards SET last_life_ms = $2 WHERE last_life_ms IS NULL)
                INSERT INTO blind_windows SELECT s.id, $1, $2 FROM shards s
                WHERE NOT EXISTS (SELECT FROM checks) AND NOT EXISTS (SELECT FROM blind_windows WHERE shard = s.id
                AND end_ms >= $1)""",
                gap.startMs(),
                gap.endMs());
    }
}
