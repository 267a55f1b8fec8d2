package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Comparator;
import java.util.List;

/** Reads and writes who is in which project. */
public final class Members {
    private Members() {}

    /** An account, as one of a project's members. */
    public record Member(long userId, String email, MemberRole role) {}

    /** The highest role first, then in order of address. */
    public static Future<List<Member>> ofProject(Sql sql, long projectId) {
        return sql.list(
                        "SELECT u.id, u.email, m.role FROM members m JOIN users u ON u.id = m.user_id WHERE project_id = $1",
                        row -> new Member(
                                row.getLong(0), row.getString(1), Columns.named(MemberRole.class, row.getString(2))),
                        projectId)
                .map(all -> all.stream()
                        .sorted(Comparator.comparing(Member::role).reversed().thenComparing(Member::email))
                        .toList());
    }

    public static Future<Void> remove(Sql sql, long projectId, long userId) {
        return sql.execute("DELETE FROM members WHERE project_id = $1 AND user_id = $2", projectId, userId);
    }

    /** An account's projects, in order of name. */
    public static Future<List<Membership>> ofUser(Sql sql, long userId) {
        return sql.list(
                """
                SELECT p.id, p.uuid, p.name, m.role FROM members m JOIN projects p ON p.id = m.project_id
                WHERE m.user_id = $1 ORDER BY lower(p.name), p.id""",
                row -> new Membership(
                        row.getLong(0),
                        row.getUUID(1),
                        row.getString(2),
                        Columns.named(MemberRole.class, row.getString(3))),
                userId);
    }

    /** Adds an account to a project, or changes its role there. */
    public static Future<Void> put(Sql sql, long projectId, long userId, MemberRole role) {
        return sql.execute(
                "INSERT INTO members VALUES ($1, $2, $3) ON CONFLICT (project_id, user_id) DO UPDATE SET role = $3",
                projectId,
                userId,
                Columns.name(role));
    }
}
