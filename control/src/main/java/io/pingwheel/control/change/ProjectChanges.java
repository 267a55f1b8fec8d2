package io.pingwheel.control.change;

import io.pingwheel.store.Installation;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.function.Function;

/**
 * Makes every change within a project. It locks the project, so that what the work reads stays true until the commit. It
 * commits the audit entry with the change, so that neither exists without the other. Then it waits for the evaluators, so that
 * the caller reads what it wrote.
 */
public final class ProjectChanges {
    private final Database database;
    private final Installation installation;
    private final Freshness freshness;

    /** A transaction that holds a project's lock. */
    public record Transaction(Sql sql, long projectId, CheckWriter checks) {}

    public ProjectChanges(Database database, Installation installation, Freshness freshness) {
        this.database = database;
        this.installation = installation;
        this.freshness = freshness;
    }

    /** If the work fails or throws, nothing is written. */
    public <T> Future<T> make(Caller caller, Function<Transaction, Future<Changed<T>>> work) {
        return database.transaction(sql -> CheckWriter.lock(sql, installation, caller.projectId())
                        .compose(checks -> work.apply(new Transaction(sql, caller.projectId(), checks)))
                        .compose(changed -> changed.action() == null
                                ? Future.succeededFuture(changed)
                                : audit(sql, caller, changed.action(), changed.target())
                                        .map(changed)))
                .compose(changed -> freshness.awaitChanges(changed.waiting()).map(changed.result()));
    }

    /** Logs something that happened outside the database, such as a test alert, and that no transaction can hold. */
    public Future<Void> record(Caller caller, AuditAction action, String target) {
        return audit(database, caller, action, target);
    }

    private static Future<Void> audit(Sql sql, Caller caller, AuditAction action, String target) {
        return AuditLog.add(
                sql, caller.projectId(), caller.actor(), action.wordsFor(caller), target, caller.fieldsSent());
    }
}
