package io.pingwheel.web.maintenance;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.core.ApiTime;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.CheckLabel;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Lists, plans, ends and deletes maintenance windows. */
public final class MaintenancePages {
    private static final String WINDOWS = "/p/:project/maintenance";
    private static final int SUGGESTIONS_MAX = 200;

    private final Sql sql;
    private final MaintenanceService windows;

    /** The open ones first. */
    public record Listed(List<WindowView> windows) {}

    /** The form, with checks to suggest. */
    public record Editor(Form form, boolean isNew, List<CheckLabel> checks) {}

    public MaintenancePages(Control control) {
        sql = control.context().database();
        windows = control.get(MaintenanceService.class);
    }

    public List<Page> pages() {
        return List.of(
                Page.get(WINDOWS, Page.Needs.READ_ONLY, this::list),
                Page.get(WINDOWS + "/new", Page.Needs.MEMBER, this::showNew),
                Page.post(WINDOWS + "/new", Page.Needs.MEMBER, this::create),
                Page.get(WINDOWS + "/:window", Page.Needs.MEMBER, this::showStored),
                Page.post(WINDOWS + "/:window", Page.Needs.MEMBER, this::update),
                Page.post(WINDOWS + "/:window/end", Page.Needs.MEMBER, this::end),
                Page.post(WINDOWS + "/:window/delete", Page.Needs.MEMBER, visit -> windows.delete(
                                visit.projectId(), visit.pathUuid("window"))
                        .compose(deleted -> done(visit, "Deleted", deleted))));
    }

    private Future<Void> list(PageRequest visit) {
        long nowMs = System.currentTimeMillis();
        return windows.list(visit.projectId()).compose(all -> checksOf(visit, all)
                .compose(checks -> visit.show(
                        "maintenance/list",
                        new Listed(all.stream()
                                .map(window -> WindowView.of(
                                        window, checks, visit.user().zone(), nowMs))
                                .sorted(Comparator.comparing(WindowView::state)
                                        .thenComparingLong(view -> Math.abs(view.changeMs() - nowMs)))
                                .toList()))));
    }

    /** A link may fill in a tag or a check. */
    private Future<Void> showNew(PageRequest visit) {
        return show(
                visit,
                visit.form().set("end", "1 hour").set("tz", visit.user().zone().getId()),
                true);
    }

    private Future<Void> showStored(PageRequest visit) {
        return find(visit).compose(window -> checksOf(visit, List.of(window)).compose(checks -> {
            Form form = WindowForm.of(window, visit.user().zone());
            checks.forEach(check -> form.set("check", typedName(check)));
            return show(visit, form, false);
        }));
    }

    private Future<Void> create(PageRequest visit) {
        return request(visit, List.of())
                .compose(request -> visit.submit(
                        () -> windows.create(visit.projectId(), request).compose(saved -> done(visit, "Added", saved)),
                        () -> show(visit, visit.form(), true)));
    }

    private Future<Void> update(PageRequest visit) {
        return find(visit)
                .compose(window -> checksOf(visit, List.of(window)))
                .compose(covered -> request(visit, covered))
                .compose(request -> visit.submit(
                        () -> windows.update(visit.projectId(), visit.pathUuid("window"), request)
                                .compose(saved -> done(visit, "Saved", saved)),
                        () -> show(visit, visit.form(), false)));
    }

    private Future<Void> end(PageRequest visit) {
        return find(visit).compose(window -> {
            long nowMs = System.currentTimeMillis();
            if (!(window.when() instanceof Maintenance.Once once) || once.openUntilMs(nowMs) == nowMs) {
                throw new Refusal(Refusal.Kind.CONFLICT, "only an open window that does not repeat can be ended");
            }
            // Times are whole seconds, and a window lasts at least one.
            JsonObject request = JsonObject.of(
                    "start", ApiTime.seconds(Math.min(once.startMs(), nowMs - 1000)), "end", ApiTime.seconds(nowMs));
            return windows.update(visit.projectId(), window.uuid(), request)
                    .compose(ended -> done(visit, "Ended", ended));
        });
    }

    /** The check that the window already covers wins over others of its name. */
    private Future<JsonObject> request(PageRequest visit, List<CheckLabel> covered) {
        Form form = visit.form();
        JsonObject request = WindowForm.request(form, visit.user().zone(), System.currentTimeMillis());
        String typed = form.text("check");
        if (typed.isEmpty()) {
            return Future.succeededFuture(request);
        }
        Future<List<CheckLabel>> found =
                covered.stream().anyMatch(check -> typedName(check).equals(typed))
                        ? Future.succeededFuture(covered)
                        : CheckLabel.called(
                                sql,
                                visit.projectId(),
                                Text.readable(typed).replaceFirst("^http.*/checks/([0-9a-f]{40}).*", "$1"));
        return found.map(checks -> {
            if (checks.size() == 1) {
                return request.put("check", checks.get(0).uuid().toString());
            }
            form.fail(
                    "check",
                    checks.isEmpty()
                            ? "No check has this name."
                            : "Several checks have this name. Paste the link to its page.");
            return request;
        });
    }

    private Future<Void> show(PageRequest visit, Form form, boolean isNew) {
        return CheckLabel.first(sql, visit.projectId(), SUGGESTIONS_MAX)
                .compose(checks -> visit.show("maintenance/form", new Editor(form, isNew, checks)));
    }

    private Future<List<CheckLabel>> checksOf(PageRequest visit, List<Maintenance> some) {
        return CheckLabel.of(
                sql,
                visit.projectId(),
                some.stream()
                        .flatMap(window -> window.scope() instanceof Maintenance.OneCheck one
                                ? Stream.of(one.uuid())
                                : Stream.<UUID>empty())
                        .toList());
    }

    private Future<Maintenance> find(PageRequest visit) {
        return windows.get(visit.projectId(), visit.pathUuid("window"));
    }

    private static String typedName(CheckLabel check) {
        return check.name().isBlank() ? check.uniqueKey() : check.name().strip();
    }

    private static Future<Void> done(PageRequest visit, String verb, Maintenance window) {
        return visit.done(
                verb + " the maintenance window", window.name(), visit.project().path("/maintenance"));
    }
}
