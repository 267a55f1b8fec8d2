package io.pingwheel.web.project;

import io.pingwheel.control.Control;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/** A project's audit log, newest first. */
public final class AuditPages {
    private static final int PAGE_ENTRIES = 50;

    private final ProjectService projects;

    /** Older entries, if there are any, come before the given number. */
    public record View(List<AuditLog.Entry> entries, boolean newest, Optional<Long> olderBefore) {}

    public AuditPages(Control control) {
        projects = control.projects();
    }

    public List<Page> pages() {
        return List.of(Page.get("/p/:project/settings/audit", Page.Needs.MANAGER, this::show));
    }

    private Future<Void> show(PageRequest request) {
        Optional<Long> before = NumericIds.parse(request.form().text("before"));
        return projects.auditLog(request.projectId(), before.orElse(Long.MAX_VALUE), PAGE_ENTRIES + 1)
                .compose(found -> {
                    List<AuditLog.Entry> shown =
                            found.stream().limit(PAGE_ENTRIES).toList();
                    Optional<Long> olderBefore = found.size() > PAGE_ENTRIES
                            ? Optional.of(shown.get(PAGE_ENTRIES - 1).number())
                            : Optional.empty();
                    return request.show("project/audit", new View(shown, before.isEmpty(), olderBefore));
                });
    }
}
