package io.pingwheel.control.projectfile;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.core.Words;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Exports a project, and applies a file to it. Applying writes everything in one transaction and compares the project
 * before and after; a dry run is the same and then rolls back, so it meets every refusal that the real one would.
 */
public final class ProjectFileService {
    private final ControlContext context;
    private final ChannelService channels;
    private final StatusPageService pages;
    private final SecretBox secrets;

    /** What is to be written. Making a plan reads the file and may refuse it, but writes nothing. */
    private record Plans(ChannelPlan channels, CheckPlan checks, WindowPlan windows, PagePlan pages) {
        Future<Changes.Waiting> write(ProjectChanges.Transaction tx) {
            return channels.write(tx.sql())
                    .compose(channelIds -> checks.write(tx.sql(), tx.checks(), tx.projectId(), channelIds))
                    .compose(waiting -> windows.write(tx.sql(), waiting))
                    .compose(waiting -> pages.write(tx.sql(), tx.projectId()).map(waiting));
        }
    }

    /** Ends a transaction without a commit. */
    private static final class RolledBack extends RuntimeException {
        private final transient List<PlannedChange> changes;

        RolledBack(List<PlannedChange> changes) {
            super(null, null, false, false);
            this.changes = changes;
        }
    }

    public ProjectFileService(ControlContext context, ChannelService channels, StatusPageService pages) {
        this.context = context;
        this.channels = channels;
        this.pages = pages;
        secrets = context.options().notifier().secrets();
    }

    public Future<String> export(long projectId) {
        return context.database()
                .transaction(
                        sql -> Projects.lock(sql, projectId).compose(locked -> ProjectSnapshot.load(sql, projectId)))
                .compose(project -> offLoop(() -> new ProjectDescription(project, secrets).yaml()));
    }

    /** Fails with {@link ConfigException} for a mistake in the file. */
    public Future<List<PlannedChange>> apply(Caller caller, ProjectFile file, boolean dryRun) {
        // A check that is about to be deleted first gets its last pings, as in the API.
        return context.freshness()
                .awaitAll()
                .compose(fresh -> context.changes().make(caller, tx -> write(tx, file)
                        .compose(changed -> dryRun || changed.result().isEmpty()
                                ? Future.failedFuture(new RolledBack(changed.result()))
                                : audit(tx.sql(), caller, changed.result()).map(changed))))
                .map(this::announce)
                .recover(failure -> failure instanceof RolledBack rolledBack
                        ? Future.succeededFuture(rolledBack.changes)
                        : Future.failedFuture(failure));
    }

    private Future<Changed<List<PlannedChange>>> write(ProjectChanges.Transaction tx, ProjectFile file) {
        return ProjectSnapshot.load(tx.sql(), tx.projectId())
                .compose(before -> offLoop(() -> plan(file, before, tx.projectId()))
                        .compose(plans -> plans.write(tx))
                        .compose(waiting ->
                                changesSince(before, tx).map(changes -> new Changed<>(changes, null, "", waiting))));
    }

    private Plans plan(ProjectFile file, ProjectSnapshot before, long projectId) {
        ChannelPlan channelPlan = new ChannelPlan(file, before, projectId, channels);
        CheckPlan checks =
                new CheckPlan(file, before, context.options().notifier().guard());
        return new Plans(
                channelPlan,
                checks,
                new WindowPlan(file, before, projectId, checks),
                new PagePlan(file, before, checks));
    }

    private Future<List<PlannedChange>> changesSince(ProjectSnapshot before, ProjectChanges.Transaction tx) {
        return ProjectSnapshot.load(tx.sql(), tx.projectId())
                .compose(after -> offLoop(() -> PlannedChange.between(
                        new ProjectDescription(before, secrets), new ProjectDescription(after, secrets))));
    }

    /** Other entries list the fields that the caller sent. This one lists the sections that changed, so it is written here. */
    private static Future<Void> audit(Sql sql, Caller caller, List<PlannedChange> changes) {
        String action = "Applied a file with " + Words.count(changes.size(), "change");
        List<String> sections = changes.stream()
                .map(change -> change.section().key())
                .distinct()
                .toList();
        return AuditLog.add(sql, caller.projectId(), caller.actor(), action, "", sections);
    }

    private List<PlannedChange> announce(List<PlannedChange> changes) {
        changes.stream()
                .filter(change -> change.section() == FileSection.STATUS_PAGES)
                .forEach(change -> pages.announce(change.name()));
        return changes;
    }

    private <T> Future<T> offLoop(Callable<T> work) {
        return context.vertx().executeBlocking(work, false);
    }
}
