package io.pingwheel.control.projectfile;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.MaintenanceWindows;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.store.status.StatusPages;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Everything in a project that a file describes. Each collection is sorted oldest first. */
record ProjectSnapshot(
        Map<EntryKey, Channel> channels,
        Map<EntryKey, Check> checks,
        Map<EntryKey, Maintenance> windows,
        List<StatusPage> pages,
        Map<UUID, Buffer> logos) {
    static final int CHECKS_MAX = 20_000;

    static Future<ProjectSnapshot> load(Sql sql, long projectId) {
        Future<List<Check>> checks = Projects.someCheckIds(sql, projectId, CHECKS_MAX + 1)
                .compose(ids -> ids.size() > CHECKS_MAX
                        ? Future.failedFuture(new Refusal(
                                Refusal.Kind.MALFORMED,
                                "a project of more than " + CHECKS_MAX + " checks cannot be kept in a file"))
                        : new CheckReader(sql).byIds(ids));
        Future<List<Channel>> channels = Channels.list(sql, projectId);
        Future<List<Maintenance>> windows = MaintenanceWindows.ofProject(sql, projectId);
        Future<List<StatusPage>> pages = StatusPages.ofProject(sql, projectId);
        Future<Map<UUID, Buffer>> logos = StatusPages.logos(sql, projectId);
        return Future.join(checks, channels, windows, pages, logos)
                .map(all -> new ProjectSnapshot(
                        EntryKey.index(channels.result(), Channel::name),
                        EntryKey.index(checks.result(), check -> labelOf(check.settings())),
                        EntryKey.index(windows.result(), Maintenance::name),
                        pages.result(),
                        logos.result()));
    }

    static String labelOf(CheckSettings settings) {
        return settings.slug().isEmpty() ? settings.name() : settings.slug();
    }
}
