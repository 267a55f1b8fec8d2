package io.pingwheel.control.project;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.ApiKeys;
import io.pingwheel.store.project.KeyKind;
import io.pingwheel.store.project.ProjectKeys;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.Optional;

/** Authenticates, rotates and revokes a project's keys. */
public final class KeyService {
    private final Sql sql;
    private final ProjectChanges changes;
    private final ApiKeys apiKeys;

    public KeyService(ControlContext context) {
        sql = context.database();
        changes = context.changes();
        apiKeys = new ApiKeys(sql, context.options().notifier().secrets());
    }

    public static AuditAction rotated(KeyKind kind) {
        return new AuditAction("Made a new " + kind.word() + " key");
    }

    public static AuditAction revoked(KeyKind kind) {
        return new AuditAction("Revoked the " + kind.word() + " key");
    }

    /** Gives nothing if no project has the API key. */
    public Future<Optional<Projects.Grant>> authenticate(String apiKey) {
        return apiKeys.authenticate(apiKey);
    }

    public Future<ProjectKeys.Summary> summary(long projectId) {
        return ProjectKeys.summary(sql, projectId);
    }

    /** Gives the new key. This is the only time that an API key can be read, since only its hash is stored. */
    public Future<String> rotate(Caller caller, KeyKind kind) {
        return changes.make(caller, tx -> ProjectKeys.rotate(tx.sql(), tx.projectId(), kind)
                .map(key -> new Changed<>(key, rotated(kind), "")));
    }

    /** Only an API key can be revoked. */
    public Future<KeyKind> revoke(Caller caller, KeyKind kind) {
        Access access = kind.access().orElseThrow(Refusal::notFound);
        return changes.make(caller, tx -> ProjectKeys.revoke(tx.sql(), tx.projectId(), access)
                .map(new Changed<>(kind, revoked(kind), "")));
    }
}
