package io.pingwheel.web.status;

import static io.pingwheel.web.status.StatusPagePaths.PAGE;
import static io.pingwheel.web.status.StatusPagePaths.withPage;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.statuspage.IncidentReader;
import io.pingwheel.control.statuspage.IncidentService;
import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A status page's incidents in the dashboard. */
public final class IncidentPages {
    private static final String INCIDENT = PAGE + "/incidents/:incident";

    private final StatusPageService pages;
    private final IncidentService incidents;

    /** The view of a page's incidents. */
    public record ListView(StatusPage page, List<Incident> incidents) {}

    /** The view of the form for a new incident. */
    public record NewView(StatusPage page, Form form) {}

    /** The view of one incident. */
    public record OneView(StatusPage page, Incident incident, Form form) {
        /** The result is below the project's path. */
        public String path(String below) {
            return StatusPagePaths.path(page, "/incidents/" + incident.number() + below);
        }
    }

    public IncidentPages(Control control) {
        pages = control.statusPages();
        incidents = control.incidents();
    }

    /** The field in which an update's message is corrected. */
    public static String messageField(int place) {
        return "message-" + place;
    }

    public List<Page> pages() {
        return List.of(
                Page.get(PAGE, Page.Needs.READ_ONLY, withPage(pages, this::list)),
                Page.get(PAGE + "/incidents/new", Page.Needs.MEMBER, withPage(pages, IncidentPages::showNew)),
                Page.post(PAGE + "/incidents/new", Page.Needs.MEMBER, withPage(pages, this::open)),
                Page.get(INCIDENT, Page.Needs.READ_ONLY, withPage(pages, this::show)),
                Page.post(INCIDENT, Page.Needs.MEMBER, withPage(pages, this::edit)),
                Page.post(INCIDENT + "/updates", Page.Needs.MEMBER, withPage(pages, this::addUpdate)),
                Page.post(INCIDENT + "/updates/:n", Page.Needs.MEMBER, withPage(pages, this::reword)),
                Page.post(INCIDENT + "/delete", Page.Needs.MEMBER, withPage(pages, this::delete)));
    }

    private Future<Void> list(PageRequest visit, StatusPage page) {
        return incidents.list(page).compose(all -> visit.show("status/incidents", new ListView(page, all)));
    }

    private static Future<Void> showNew(PageRequest visit, StatusPage page) {
        return visit.show("status/incident-new", new NewView(page, visit.form().set("impact", "minor")));
    }

    private Future<Void> open(PageRequest visit, StatusPage page) {
        IncidentReader reader = reader(visit, "title", "impact", "status", "message");
        return visit.submit(
                () -> incidents
                        .open(visit.caller(), page, reader.newHeading(), reader::update)
                        .compose(incident -> done(visit, page, IncidentService.OPENED, incident)),
                () -> visit.show("status/incident-new", new NewView(page, visit.form())));
    }

    private Future<Void> show(PageRequest visit, StatusPage page) {
        return incidents.get(page, number(visit)).compose(incident -> {
            Form form = visit.form();
            fill(form, "title", incident.title());
            fill(form, "impact", Columns.name(incident.impact()));
            fill(form, "status", Columns.name(incident.latest().stage()));
            for (int place = 1; place <= incident.updates().size(); place++) {
                fill(
                        form,
                        messageField(place),
                        incident.updates().get(place - 1).message());
            }
            return visit.show("status/incident", new OneView(page, incident, form));
        });
    }

    private Future<Void> edit(PageRequest visit, StatusPage page) {
        IncidentReader reader = reader(visit, "title", "impact");
        return submit(
                visit,
                page,
                IncidentService.CHANGED,
                () -> incidents.edit(visit.caller(), page, number(visit), reader::heading));
    }

    private Future<Void> addUpdate(PageRequest visit, StatusPage page) {
        IncidentReader reader = reader(visit, "status", "message");
        return submit(
                visit,
                page,
                IncidentService.UPDATED,
                () -> incidents.addUpdate(visit.caller(), page, number(visit), reader::update));
    }

    private Future<Void> reword(PageRequest visit, StatusPage page) {
        int place = IncidentReader.number(visit.path("n"));
        String message = visit.form().text(messageField(place));
        if (message.isEmpty() || Text.length(message) > IncidentReader.MESSAGE_LENGTH_MAX) {
            visit.form().fail(messageField(place), message.isEmpty() ? "This is required." : "This is too long.");
        }
        IncidentReader reader = new IncidentReader(Map.of("message", message));
        return submit(
                visit,
                page,
                IncidentService.REWORDED,
                () -> incidents.reword(visit.caller(), page, number(visit), place, reader::message));
    }

    private Future<Void> delete(PageRequest visit, StatusPage page) {
        return incidents
                .delete(visit.caller(), page, number(visit))
                .compose(incident ->
                        visit.done(IncidentService.DELETED, incident.title(), StatusPagePaths.path(visit, page, "")));
    }

    private Future<Void> submit(
            PageRequest visit, StatusPage page, AuditAction action, Supplier<Future<Incident>> change) {
        return visit.submit(
                () -> change.get().compose(incident -> done(visit, page, action, incident)), () -> show(visit, page));
    }

    private static Future<Void> done(PageRequest visit, StatusPage page, AuditAction action, Incident incident) {
        return visit.done(
                action, incident.title(), StatusPagePaths.path(visit, page, "/incidents/" + incident.number()));
    }

    private static IncidentReader reader(PageRequest visit, String... fields) {
        return new IncidentReader(StatusPagePaths.posted(visit.form(), fields));
    }

    private static int number(PageRequest visit) {
        return IncidentReader.number(visit.path("incident"));
    }

    private static void fill(Form form, String name, String value) {
        if (!form.has(name)) {
            form.set(name, value);
        }
    }
}
