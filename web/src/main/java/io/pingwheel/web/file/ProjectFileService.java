package io.pingwheel.web.file;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.web.status.StatusPageService;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Exports a project, and applies a file to it. Applying writes everything in one transaction and compares the project
 * before and after; a dry run is the same and then rolls back, so it meets every refusal that the real one would.
 */
public final class ProjectFileService {
    private final Control control;
    private final SecretBox secrets;

    private record Plans(ChannelPlan channels, CheckPlan checks, WindowPlan windows, PagePlan pages) {}

    private record Applied(List<PlannedChange> changes, Changes.Waiting waiting) {}

    /** Ends a transaction without a commit. */
    private static final class Undone extends RuntimeException {
        private final transient List<PlannedChange> changes;

        Undone(List<PlannedChange> changes) {
            super(null, null, false, false);
            this.changes = changes;
        }
    }

    public ProjectFileService(Control control) {
        this.control = control;
        secrets = control.options().notifier().secrets();
    }

    public Future<String> export(long projectId) {
        return control.context()
                .database()
                .transaction(
                        sql -> Projects.lock(sql, projectId).compose(locked -> ProjectSnapshot.load(sql, projectId)))
                .compose(project -> offLoop(() -> new ProjectDescription(project, secrets).yaml()));
    }

    /** Fails with {@link ConfigException} for a mistake in the file. */
    public Future<List<PlannedChange>> apply(long projectId, ProjectFile file, boolean dryRun) {
        // A check that is about to be deleted first gets its last pings, as in the API.
        return control.context()
                .freshness()
                .awaitAll()
                .compose(fresh -> control.context().database().transaction(sql -> write(sql, projectId, file)
                        .map(applied -> {
                            if (dryRun || applied.changes().isEmpty()) {
                                throw new Undone(applied.changes());
                            }
                            return applied;
                        })))
                .compose(
                        this::announce,
                        failure -> failure instanceof Undone undone
                                ? Future.succeededFuture(undone.changes)
                                : Future.failedFuture(failure));
    }

    private Future<Applied> write(Sql sql, long projectId, ProjectFile file) {
        return CheckWriter.lock(sql, control.context().backend().installation(), projectId)
                .compose(writer -> ProjectSnapshot.load(sql, projectId).compose(before -> offLoop(
                                () -> plan(file, before, projectId))
                        .compose(plans -> plans.channels()
                                .write(sql)
                                .compose(channels -> plans.checks().write(sql, writer, projectId, channels))
                                .compose(waiting -> plans.windows().write(sql, waiting))
                                .compose(waiting ->
                                        plans.pages().write(sql, projectId).map(waiting)))
                        .compose(waiting -> ProjectSnapshot.load(sql, projectId)
                                .compose(after -> offLoop(() -> new Applied(
                                        PlannedChange.between(
                                                new ProjectDescription(before, secrets),
                                                new ProjectDescription(after, secrets)),
                                        waiting))))));
    }

    private Plans plan(ProjectFile file, ProjectSnapshot before, long projectId) {
        ChannelPlan channels = new ChannelPlan(file, before, projectId, control.get(ChannelService.class));
        CheckPlan checks =
                new CheckPlan(file, before, control.options().notifier().guard());
        return new Plans(
                channels, checks, new WindowPlan(file, before, projectId, checks), new PagePlan(file, before, checks));
    }

    private Future<List<PlannedChange>> announce(Applied applied) {
        StatusPageService pages = new StatusPageService(
                control.context().vertx(), control.context().database());
        applied.changes().stream()
                .filter(change -> change.section() == FileSection.STATUS_PAGES)
                .forEach(change -> pages.forgetCopy(change.name()));
        return control.context().freshness().awaitChanges(applied.waiting()).map(applied.changes());
    }

    private <T> Future<T> offLoop(Callable<T> work) {
        return control.context().vertx().executeBlocking(work, false);
    }
}
