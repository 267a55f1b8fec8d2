package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes invitations. Only the hash of a link's token is stored. */
public final class Invitations {
    public static final Duration LIFE = Duration.ofDays(7);
    private static final String SELECT =
            """
            SELECT i.id, p.id, p.uuid, p.name, i.role, i.email, i.expires_at, u.from_registration IS TRUE
            FROM invitations i JOIN projects p ON p.id = i.project_id LEFT JOIN users u ON u.id = i.invited_by
            WHERE i.expires_at > now() AND
            """;

    private Invitations() {}

    /** Gives the token. The inviter is an account's id, or null for the operator key. */
    public static Future<String> issue(
            Sql sql, long projectId, MemberRole role, @Nullable String email, @Nullable Long inviter) {
        String token = Tokens.create();
        return sql.run(
                        """
                        WITH expired AS (DELETE FROM invitations WHERE project_id = $2 AND expires_at < now())
                        INSERT INTO invitations (sha256, project_id, role, email, invited_by, expires_at)
                        VALUES ($1, $2, $3, $4, $5, now() + $6::bigint * interval '1 s')""",
                        Tokens.hash(token),
                        projectId,
                        Columns.name(role),
                        email,
                        inviter,
                        LIFE.toSeconds())
                .map(token);
    }

    /** Whether the address is invited by the operator key, or by an account that does not come from open registration. */
    public static Future<Boolean> vouchFor(Sql sql, String email) {
        return sql.isTrue(
                """
                SELECT EXISTS (
                    SELECT FROM invitations i LEFT JOIN users u ON u.id = i.invited_by
                    WHERE i.email = $1 AND i.expires_at > now() AND u.from_registration IS NOT TRUE)""",
                email);
    }

    /** Newest first. */
    public static Future<List<Invitation>> ofProject(Sql sql, long projectId) {
        return sql.list(SELECT + "p.id = $1 ORDER BY i.id DESC", Invitations::invitation, projectId);
    }

    public static Future<Optional<Invitation>> byToken(Sql sql, String token) {
        return sql.first(SELECT + "i.sha256 = $1", Invitations::invitation, Tokens.hash(token));
    }

    /** Of several who delete it at once, one gets true. */
    public static Future<Boolean> delete(Sql sql, long id) {
        return sql.changesAny("DELETE FROM invitations WHERE id = $1", id);
    }

    public static Future<Void> deleteByToken(Sql sql, String token) {
        return sql.execute("DELETE FROM invitations WHERE sha256 = $1", Tokens.hash(token));
    }

    public static Future<Void> deleteByInviter(Sql sql, long projectId, long inviter) {
        return sql.execute("DELETE FROM invitations WHERE project_id = $1 AND invited_by = $2", projectId, inviter);
    }

    private static Invitation invitation(Row row) {
        MemberRole role = Columns.named(MemberRole.class, row.getString(4));
        return new Invitation(
                row.getLong(0),
                new Membership(row.getLong(1), row.getUUID(2), row.getString(3), role),
                row.getString(5),
                row.getOffsetDateTime(6).toInstant().toEpochMilli(),
                row.getBoolean(7));
    }
}
