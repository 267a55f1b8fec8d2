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

    private Future<Void> list(PageRequest request, StatusPage page) {
        return incidents.list(page).compose(all -> request.show("status/incidents", new ListView(page, all)));
    }

    private static Future<Void> showNew(PageRequest request, StatusPage page) {
        return request.show(
                "status/incident-new", new NewView(page, request.form().set("impact", "minor")));
    }

    private Future<Void> open(PageRequest request, StatusPage page) {
        IncidentReader reader = reader(request, "title", "impact", "status", "message");
        return request.submit(
                () -> incidents
                        .open(request.caller(), page, reader.newHeading(), reader::update)
                        .compose(incident -> done(request, page, IncidentService.OPENED, incident)),
                () -> request.show("status/incident-new", new NewView(page, request.form())));
    }

    private Future<Void> show(PageRequest request, StatusPage page) {
        return incidents.get(page, number(request)).compose(incident -> {
            Form form = request.form();
            fill(form, "title", incident.title());
            fill(form, "impact", Columns.name(incident.impact()));
            fill(form, "status", Columns.name(incident.latest().stage()));
            for (int place = 1; place <= incident.updates().size(); place++) {
                fill(
                        form,
                        messageField(place),
                        incident.updates().get(place - 1).message());
            }
            return request.show("status/incident", new OneView(page, incident, form));
        });
    }

    private Future<Void> edit(PageRequest request, StatusPage page) {
        IncidentReader reader = reader(request, "title", "impact");
        return submit(
                request,
                page,
                IncidentService.CHANGED,
                () -> incidents.edit(request.caller(), page, number(request), reader::heading));
    }

    private Future<Void> addUpdate(PageRequest request, StatusPage page) {
        IncidentReader reader = reader(request, "status", "message");
        return submit(
                request,
                page,
                IncidentService.UPDATED,
                () -> incidents.addUpdate(request.caller(), page, number(request), reader::update));
    }

    private Future<Void> reword(PageRequest request, StatusPage page) {
        int place = IncidentReader.number(request.path("n"));
        String message = request.form().text(messageField(place));
        if (message.isEmpty() || Text.length(message) > IncidentReader.MESSAGE_LENGTH_MAX) {
            request.form().fail(messageField(place), message.isEmpty() ? "This is required." : "This is too long.");
        }
        IncidentReader reader = new IncidentReader(Map.of("message", message));
        return submit(
                request,
                page,
                IncidentService.REWORDED,
                () -> incidents.reword(request.caller(), page, number(request), place, reader::message));
    }

    private Future<Void> delete(PageRequest request, StatusPage page) {
        return incidents
                .delete(request.caller(), page, number(request))
                .compose(incident -> request.done(
                        IncidentService.DELETED, incident.title(), StatusPagePaths.path(request, page, "")));
    }

    private Future<Void> submit(
            PageRequest request, StatusPage page, AuditAction action, Supplier<Future<Incident>> change) {
        return request.submit(
                () -> change.get().compose(incident -> done(request, page, action, incident)),
                () -> show(request, page));
    }

    private static Future<Void> done(PageRequest request, StatusPage page, AuditAction action, Incident incident) {
        return request.done(
                action, incident.title(), StatusPagePaths.path(request, page, "/incidents/" + incident.number()));
    }

    private static IncidentReader reader(PageRequest request, String... fields) {
        return new IncidentReader(StatusPagePaths.posted(request.form(), fields));
    }

    private static int number(PageRequest request) {
        return IncidentReader.number(request.path("incident"));
    }

    private static void fill(Form form, String name, String value) {
        if (!form.has(name)) {
            form.set(name, value);
        }
    }
}
