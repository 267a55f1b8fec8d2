package io.pingwheel.web.maintenance;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.check.CheckLookup;
import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.control.maintenance.WindowSettings;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.CheckLabel;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lists, plans, ends and deletes maintenance windows. */
public final class MaintenancePages {
    private static final String WINDOWS = "/p/:project/maintenance";
    private static final int SUGGESTIONS_MAX = 200;

    private final MaintenanceService windows;
    private final CheckLookup lookup;
    private final InstantSource clock;

    /** The form, with checks to suggest. */
    public record Editor(Form form, boolean isNew, List<CheckLabel> checks) {}

    public MaintenancePages(Control control) {
        windows = control.maintenance();
        lookup = control.checkLookup();
        clock = control.clock();
    }

    public List<Page> pages() {
        return List.of(
                Page.get(WINDOWS, Page.Needs.READ_ONLY, this::list),
                Page.get(WINDOWS + "/new", Page.Needs.MEMBER, this::showNew),
                Page.post(WINDOWS + "/new", Page.Needs.MEMBER, this::create),
                Page.get(WINDOWS + "/:window", Page.Needs.MEMBER, this::showStored),
                Page.post(WINDOWS + "/:window", Page.Needs.MEMBER, this::update),
                Page.post(WINDOWS + "/:window/end", Page.Needs.MEMBER, this::end),
                Page.post(WINDOWS + "/:window/delete", Page.Needs.MEMBER, this::delete));
    }

    private Future<Void> list(PageRequest request) {
        long nowMs = clock.millis();
        return windows.list(request.projectId()).compose(all -> checksOf(request, all)
                .map(checks -> all.stream()
                        .map(window ->
                                WindowView.of(window, checks, request.user().zone(), nowMs))
                        .sorted(Comparator.comparing(WindowView::state)
                                .thenComparingLong(view -> Math.abs(view.changeMs() - nowMs)))
                        .toList())
                .compose(views -> request.show("maintenance/list", views)));
    }

    /** A link may fill in a tag or a check. */
    private Future<Void> showNew(PageRequest request) {
        Form form = request.form()
                .set("end", "1 hour")
                .set("tz", request.user().zone().getId());
        return show(request, form, true);
    }

    private Future<Void> showStored(PageRequest request) {
        return find(request)
                .compose(window -> checksOf(request, List.of(window)).compose(checks -> {
                    Form form = WindowForm.filledFrom(window, request.user().zone());
                    checks.forEach(check -> form.set("check", typedName(check)));
                    return show(request, form, false);
                }));
    }

    private Future<Void> create(PageRequest request) {
        return submit(request, List.of(), true, settings -> windows.create(request.caller(), settings));
    }

    private Future<Void> update(PageRequest request) {
        return find(request).compose(window -> checksOf(request, List.of(window))
                .compose(covered -> submit(
                        request,
                        covered,
                        false,
                        settings -> windows.update(request.caller(), window.uuid(), old -> settings.get()))));
    }

    private Future<Void> end(PageRequest request) {
        return done(request, MaintenanceService.ENDED, windows.end(request.caller(), request.pathUuid("window")));
    }

    private Future<Void> delete(PageRequest request) {
        return done(request, MaintenanceService.DELETED, windows.delete(request.caller(), request.pathUuid("window")));
    }

    private Future<Void> submit(
            PageRequest request,
            List<CheckLabel> covered,
            boolean isNew,
            Function<Supplier<WindowSettings>, Future<Maintenance>> save) {
        WindowForm form = new WindowForm(request.form(), request.user().zone(), clock.millis());
        form.noteMistakes();
        AuditAction action = isNew ? MaintenanceService.CREATED : MaintenanceService.CHANGED;
        return typedCheck(request, covered)
                .compose(check -> request.submit(
                        () -> done(request, action, save.apply(() -> form.settings(check))),
                        () -> show(request, request.form(), isNew)));
    }

    /** The check that the window already covers wins over others of its name. A link to a check's page also names it. */
    private Future<Optional<UUID>> typedCheck(PageRequest request, List<CheckLabel> covered) {
        String typed = request.form().text("check");
        if (typed.isEmpty()) {
            return Future.succeededFuture(Optional.empty());
        }
        String nameOrKey = Text.readable(typed).replaceFirst("^http.*/checks/([0-9a-f]{40}).*", "$1");
        Future<List<CheckLabel>> found =
                covered.stream().anyMatch(check -> typedName(check).equals(typed))
                        ? Future.succeededFuture(covered)
                        : lookup.called(request.projectId(), nameOrKey);
        return found.map(checks -> {
            if (checks.isEmpty()) {
                request.form().fail("check", "No check has this name.");
            } else if (checks.size() > 1) {
                request.form().fail("check", "Several checks have this name. Paste the link to its page.");
            }
            return checks.stream().findFirst().map(CheckLabel::uuid);
        });
    }

    private Future<Void> show(PageRequest request, Form form, boolean isNew) {
        return lookup.first(request.projectId(), SUGGESTIONS_MAX)
                .compose(checks -> request.show("maintenance/form", new Editor(form, isNew, checks)));
    }

    private Future<List<CheckLabel>> checksOf(PageRequest request, List<Maintenance> some) {
        return lookup.of(
                request.projectId(),
                some.stream()
                        .flatMap(window -> window.scope() instanceof Maintenance.OneCheck one
                                ? Stream.of(one.uuid())
                                : Stream.<UUID>empty())
                        .toList());
    }

    private Future<Maintenance> find(PageRequest request) {
        return windows.get(request.projectId(), request.pathUuid("window"));
    }

    private static String typedName(CheckLabel check) {
        return check.name().isBlank() ? check.uniqueKey() : check.name().strip();
    }

    private static Future<Void> done(PageRequest request, AuditAction action, Future<Maintenance> change) {
        return change.compose(
                window -> request.done(action, window.name(), request.project().path("/maintenance")));
    }
}
