package io.pingwheel.control.project;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.KeysetPages;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Limits;
import io.pingwheel.store.project.Project;
import io.pingwheel.store.project.ProjectKeys;
import io.pingwheel.store.project.ProjectLimits;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.project.StoredBytes;
import io.pingwheel.store.shard.OpenIncidents;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Creates, reads, renames, limits and deletes projects. */
public final class ProjectService {
    public static final AuditAction CREATED = new AuditAction("Created the project");
    public static final AuditAction RENAMED = new AuditAction("Renamed the project to");
    private static final AuditAction LIMITED = new AuditAction("Set the limits to");
    private static final String OPERATOR = "Operator key";

    /** Every page lists the account's projects, so there must not be too many. */
    private static final int PROJECTS_PER_ACCOUNT_MAX = 200;

    private static final int NAME_LENGTH_MAX = 100;
    private static final int PAGE_PROJECTS = 500;
    private static final int DELETE_BATCH_CHECKS = 1000;
    private static final long CLOSING_POLL_MS = 100;
    private static final int CLOSING_POLLS_MAX = 100;

    private final Vertx vertx;
    private final Database database;
    private final ProjectChanges changes;
    private final Limits registrationLimits;

    /** A new project with its keys, and the token of an invitation if its owner has no account yet. */
    public record Provisioned(Project project, Projects.NewKeys keys, Optional<String> invitationToken) {}

    public ProjectService(ControlContext context) {
        vertx = context.vertx();
        database = context.database();
        changes = context.changes();
        registrationLimits = context.options().accounts().registrationLimits();
    }

    /** The holder of the operator key, who may change any project. */
    public static Caller operatorOf(Project project) {
        return new Caller(project.id(), OPERATOR, Caller.Via.API, List.of());
    }

    public Future<Project> get(long projectId) {
        return Projects.byId(database, projectId).map(found -> found.orElseThrow(Refusal::notFound));
    }

    public Future<Project> byUuid(UUID uuid) {
        return Projects.byUuid(database, uuid).map(found -> found.orElseThrow(Refusal::notFound));
    }

    /** Hands over all projects a page at a time, oldest first. */
    public Future<Void> forEachPage(Function<List<Project>, Future<Void>> consumer) {
        return KeysetPages.forEach(afterId -> Projects.after(database, afterId, PAGE_PROJECTS), Project::id, consumer);
    }

    /** The entries before the given number, newest first. */
    public Future<List<AuditLog.Entry>> auditLog(long projectId, long before, int limit) {
        return AuditLog.before(database, projectId, before, limit);
    }

    public Future<ProjectLimits.Usage> usage(long projectId) {
        return ProjectLimits.usage(database, projectId);
    }

    /** Gives nothing for a project without limits, which may have too many checks to count on every visit. */
    public Future<Optional<ProjectLimits.Usage>> usageIfLimited(long projectId) {
        return ProjectLimits.of(database, projectId)
                .compose(limits -> limits.equals(Limits.NONE)
                        ? Future.succeededFuture(Optional.empty())
                        : usage(projectId).map(Optional::of));
    }

    /** The project has limits only if the account comes from open registration. */
    public Future<Project> create(String typedName, User owner) {
        return database.transaction(sql -> Members.ofUser(sql, owner.id())
                .compose(held -> held.size() < PROJECTS_PER_ACCOUNT_MAX
                        ? Projects.createWithoutApiKeys(sql, cleanName(typedName))
                        : Future.failedFuture(new Refusal(
                                Refusal.Kind.CONFLICT,
                                "you are in " + PROJECTS_PER_ACCOUNT_MAX + " projects; leave or delete one first")))
                .compose(project -> Members.put(sql, project.id(), owner.id(), MemberRole.OWNER)
                        .compose(added -> Users.isFromRegistration(sql, owner.id()))
                        .compose(limited ->
                                ProjectLimits.set(sql, project.id(), limited ? registrationLimits : Limits.NONE))
                        .compose(set -> auditCreation(sql, project, owner.email()))));
    }

    /** Creates a project with all of its keys, for the operator. */
    public Future<Provisioned> provision(String typedName, Optional<String> ownerEmail) {
        String name = cleanName(typedName);
        Projects.NewKeys keys = Projects.NewKeys.random();
        return database.transaction(sql -> Projects.create(sql, name, keys)
                .compose(id -> Projects.byId(sql, id))
                .compose(created -> auditCreation(sql, created.orElseThrow(), OPERATOR))
                .compose(project -> ownerEmail
                        .map(email -> addOwner(sql, project.id(), email))
                        .orElseGet(() -> Future.succeededFuture(Optional.empty()))
                        .map(token -> new Provisioned(project, keys, token))));
    }

    /** Gives the name as it is stored. */
    public Future<String> rename(Caller caller, String typedName) {
        String name = cleanName(typedName);
        return changes.make(
                caller, tx -> Projects.rename(tx.sql(), tx.projectId(), name).map(new Changed<>(name, RENAMED, name)));
    }

    /** Replaces the limits with what the function makes of them. Stored bodies are measured at once, so their limit holds. */
    public Future<Void> changeLimits(Caller caller, UnaryOperator<Limits> change) {
        return changes.make(caller, tx -> ProjectLimits.of(tx.sql(), tx.projectId())
                        .map(change)
                        .compose(limits -> ProjectLimits.set(tx.sql(), tx.projectId(), limits)
                                .map(new Changed<>(limits, LIMITED, describe(limits)))))
                .compose(limits -> limits.storedBytesMax().isPresent()
                        ? StoredBytes.measure(database, caller.projectId())
                        : Future.succeededFuture());
    }

    /**
     * The keys go first, so that nothing adds checks meanwhile. A deletion that broke off can be repeated. It has no audit entry,
     * since the log goes with the project.
     */
    public Future<Void> delete(Caller caller) {
        Promise<Void> gone = Promise.promise();
        ProjectKeys.revokeAll(database, caller.projectId())
                .onComplete(revoked -> deleteBatches(caller, gone), gone::fail);
        return gone.future();
    }

    /** Each batch waits for the evaluator, so that a large project does not flood it with changes. */
    private void deleteBatches(Caller caller, Promise<Void> gone) {
        Projects.someCheckIds(database, caller.projectId(), 1)
                .compose(left -> left.isEmpty()
                        ? awaitClosedIncidents(caller.projectId(), CLOSING_POLLS_MAX)
                        : Future.succeededFuture())
                .compose(ready -> changes.make(caller, ProjectService::deleteBatch))
                .onFailure(gone::fail)
                .onSuccess(more -> {
                    if (more) {
                        deleteBatches(caller, gone);
                    } else {
                        gone.complete();
                    }
                });
    }

    /** The channels are deleted with the project, so they first get up to ten seconds to close their checks' incidents. */
    private Future<Void> awaitClosedIncidents(long projectId, int pollsLeft) {
        return OpenIncidents.areClosing(database, projectId)
                .compose(closing -> closing && pollsLeft > 0
                        ? vertx.timer(CLOSING_POLL_MS).compose(waited -> awaitClosedIncidents(projectId, pollsLeft - 1))
                        : Future.succeededFuture());
    }

    /** Gives false if no check was left, and the project itself was deleted. */
    private static Future<Changed<Boolean>> deleteBatch(ProjectChanges.Transaction tx) {
        return Projects.someCheckIds(tx.sql(), tx.projectId(), DELETE_BATCH_CHECKS)
                .compose(ids -> ids.isEmpty()
                        ? deleteRest(tx.sql(), tx.projectId()).map(Changed.unaudited(false))
                        : tx.checks().delete(ids).map(waiting -> new Changed<>(true, null, "", waiting)));
    }

    private static Future<Void> deleteRest(Sql sql, long projectId) {
        return Channels.list(sql, projectId)
                .compose(channels -> Future.all(channels.stream()
                        .map(channel -> Channels.delete(sql, channel))
                        .toList()))
                .compose(deleted -> Projects.delete(sql, projectId));
    }

    private static Future<Optional<String>> addOwner(Sql sql, long projectId, String email) {
        return Users.byEmail(sql, email)
                .compose(found -> found.isPresent()
                        ? Members.put(sql, projectId, found.get().user().id(), MemberRole.OWNER)
                                .map(Optional.<String>empty())
                        : Invitations.issue(sql, projectId, MemberRole.OWNER, email, null)
                                .map(Optional::of));
    }

    /** No other transaction can see a new project, so it needs no lock. */
    private static Future<Project> auditCreation(Sql transaction, Project project, String actor) {
        return AuditLog.add(transaction, project.id(), actor, CREATED.onDashboard(), project.name(), List.of())
                .map(project);
    }

    private static String describe(Limits limits) {
        return "{\"checks_max\": " + limits.checksMax().orElse(null)
                + ", \"monitors_max\": " + limits.monitorsMax().orElse(null)
                + ", \"stored_bytes_max\": " + limits.storedBytesMax().orElse(null) + "}";
    }

    private static String cleanName(String typed) {
        String name = Text.oneLine(typed).strip();
        if (name.isEmpty()) {
            throw Refusal.invalid("name", "is required");
        }
        if (Text.length(name) > NAME_LENGTH_MAX) {
            throw Refusal.invalid("name", "is longer than " + NAME_LENGTH_MAX + " characters");
        }
        return name;
    }
}
