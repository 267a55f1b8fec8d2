package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;

/** Who changed what in a project. */
public final class AuditLog {
    private AuditLog() {}

    /**
     * Adds an entry. None holds a secret.
     *
     * @param action such as {@code Paused the check}
     * @param target such as the check's name
     */
    public static Future<Void> add(Sql sql, long projectId, String actor, String action, String target) {
        return sql.run(
                        "INSERT INTO audit_log (project_id, actor, action, target)"
                                + " SELECT id, $2, $3, $4 FROM projects WHERE id = $1",
                        projectId,
                        actor,
                        action,
                        target)
                .mapEmpty();
    }
}
