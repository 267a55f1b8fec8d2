package io.pingwheel.control.project;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.store.Installation;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Limits;
import io.pingwheel.store.project.Project;
import io.pingwheel.store.project.ProjectKeys;
import io.pingwheel.store.project.ProjectLimits;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.project.StoredBytes;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.OpenIncidents;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Creates, renames, limits and deletes projects, for pages and for the operator's API. */
public final class ProjectService {
    private static final int NAME_LENGTH_MAX = 100;
    private static final int DELETE_BATCH_CHECKS = 1000;

    private static final long CLOSING_POLL_MS = 100;
    private static final int CLOSING_POLLS_MAX = 100;

    private final Vertx vertx;
    private final Database database;
    private final Installation installation;
    private final Freshness freshness;

    /** A new project with its keys, and the token of an invitation if its owner has no account yet. */
    public record Provisioned(Project project, Projects.NewKeys keys, Optional<String> invitationToken) {}

    public ProjectService(ControlContext context) {
        vertx = context.vertx();
        database = context.database();
        installation = context.backend().installation();
        freshness = context.freshness();
    }

    public Future<Project> get(long projectId) {
        return Projects.byId(database, projectId).map(found -> found.orElseThrow(Refusal::notFound));
    }

    /** A typed name as it is stored. */
    public static String cleanName(String typed) {
        String name = Text.oneLine(typed).strip();
        if (name.isEmpty()) {
            throw Refusal.invalid("name", "is required");
        }
        if (Text.length(name) > NAME_LENGTH_MAX) {
            throw Refusal.invalid("name", "is longer than " + NAME_LENGTH_MAX + " characters");
        }
        return name;
    }

    /** The limits are for the project of an account from open registration. Any other has none. */
    public Future<Project> create(String typedName, User owner, Limits registrationLimits) {
        String name = cleanName(typedName);
        return database.transaction(sql -> Projects.createWithoutApiKeys(sql, name)
                .compose(project -> Members.put(sql, project.id(), owner.id(), MemberRole.OWNER)
                        .compose(added -> Users.isFromRegistration(sql, owner.id()))
                        .compose(limited ->
                                ProjectLimits.set(sql, project.id(), limited ? registrationLimits : Limits.NONE))
                        .map(project)));
    }

    /** Replaces the project's limits with what the function makes of them. They hold once it has succeeded. */
    public Future<Limits> changeLimits(long projectId, UnaryOperator<Limits> change) {
        return database.transaction(sql -> Projects.lock(sql, projectId)
                        .compose(locked -> ProjectLimits.of(sql, projectId))
                        .map(change)
                        .compose(limits ->
                                ProjectLimits.set(sql, projectId, limits).map(limits)))
                .compose(limits -> limits.storedBytesMax().isPresent()
                        ? StoredBytes.measure(database, projectId).map(limits)
                        : Future.succeededFuture(limits));
    }

    public Future<Provisioned> provision(String typedName, Optional<String> ownerEmail) {
        String name = cleanName(typedName);
        Projects.NewKeys keys = Projects.NewKeys.random();
        return database.transaction(sql -> Projects.create(sql, name, keys)
                .compose(id -> Projects.byId(sql, id))
                .map(Optional::orElseThrow)
                .compose(project -> ownerEmail
                        .map(email -> addOwner(sql, project.id(), email))
                        .orElseGet(() -> Future.succeededFuture(Optional.empty()))
                        .map(token -> new Provisioned(project, keys, token))));
    }

    /** Gives the name as it is stored. */
    public Future<String> rename(long projectId, String typedName) {
        String name = cleanName(typedName);
        return Projects.rename(database, projectId, name).map(name);
    }

    /** The keys go first, so that nothing adds checks meanwhile. A deletion that broke off can be repeated. */
    public Future<Void> delete(long projectId) {
        Promise<Void> gone = Promise.promise();
        ProjectKeys.revokeAll(database, projectId).onComplete(revoked -> deleteBatches(projectId, gone), gone::fail);
        return gone.future();
    }

    /** Each batch waits for the evaluator, so that a large project does not flood it with changes. */
    private void deleteBatches(long projectId, Promise<Void> gone) {
        Projects.someCheckIds(database, projectId, 1)
                .compose(left -> left.isEmpty() ? awaitClosing(projectId, CLOSING_POLLS_MAX) : Future.succeededFuture())
                .compose(ready -> database.transaction(sql -> deleteBatch(sql, projectId)))
                .compose(changes -> changes.isEmpty()
                        ? Future.succeededFuture(false)
                        : freshness.awaitChanges(changes.get()).map(true))
                .onFailure(gone::fail)
                .onSuccess(more -> {
                    if (more) {
                        deleteBatches(projectId, gone);
                    } else {
                        gone.complete();
                    }
                });
    }

    /** The channels go with the project, so incident services first get up to ten seconds to hear of the deletions. */
    private Future<Void> awaitClosing(long projectId, int pollsLeft) {
        return OpenIncidents.areClosing(database, projectId)
                .compose(closing -> closing && pollsLeft > 0
                        ? vertx.timer(CLOSING_POLL_MS).compose(waited -> awaitClosing(projectId, pollsLeft - 1))
                        : Future.succeededFuture());
    }

    /** Gives nothing if no check was left, and the project itself went. */
    private Future<Optional<Changes.Waiting>> deleteBatch(Sql sql, long projectId) {
        return CheckWriter.lock(sql, installation, projectId)
                .compose(writer -> Projects.someCheckIds(sql, projectId, DELETE_BATCH_CHECKS)
                        .compose(ids -> ids.isEmpty()
                                ? deleteRest(sql, projectId).map(Optional.<Changes.Waiting>empty())
                                : writer.delete(ids).map(Optional::of)));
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
}
