package io.pingwheel.web.status;

import io.pingwheel.control.Control;
import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;

/** A status page's incidents in the dashboard. */
public final class IncidentPages {
    private static final String ONE = StatusEditorSupport.ONE + "/incidents/:incident";

    private final StatusPageService pages;
    private final IncidentService incidents;

    /** The view of a page's incidents. */
    public record ListView(StatusPage page, List<Incident> incidents) {}

    /** The view of the form for a new one. */
    public record NewView(StatusPage page, Form form) {}

    /** The view of one. */
    public record OneView(StatusPage page, Incident incident, Form form) {
        /** Below the project's path. */
        public String path(String below) {
            return StatusEditorSupport.path(page, "/incidents/" + incident.number() + below);
        }
    }

    public IncidentPages(Control control) {
        pages = new StatusPageService(
                control.context().vertx(), control.context().database());
        incidents = new IncidentService(control.context().database(), pages);
    }

    /** The field in which an update's message is corrected. */
    public static String messageField(int place) {
        return "message-" + place;
    }

    public List<Page> pages() {
        return List.of(
                Page.get(
                        StatusEditorSupport.ONE,
                        Page.Needs.READ_ONLY,
                        StatusEditorSupport.with(pages, (visit, page) -> incidents
                                .list(page)
                                .compose(all -> visit.show("status/incidents", new ListView(page, all))))),
                Page.get(
                        StatusEditorSupport.ONE + "/incidents/new",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(
                                pages,
                                (visit, page) -> visit.show(
                                        "status/incident-new",
                                        new NewView(page, visit.form().set("impact", "minor"))))),
                Page.post(
                        StatusEditorSupport.ONE + "/incidents/new",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(pages, this::open)),
                Page.get(ONE, Page.Needs.READ_ONLY, StatusEditorSupport.with(pages, this::show)),
                Page.post(ONE, Page.Needs.MEMBER, StatusEditorSupport.with(pages, this::edit)),
                Page.post(ONE + "/updates", Page.Needs.MEMBER, StatusEditorSupport.with(pages, this::addUpdate)),
                Page.post(ONE + "/updates/:n", Page.Needs.MEMBER, StatusEditorSupport.with(pages, this::reword)),
                Page.post(ONE + "/delete", Page.Needs.MEMBER, StatusEditorSupport.with(pages, this::delete)));
    }

    private Future<Void> open(PageRequest visit, StatusPage page) {
        return visit.submit(
                () -> incidents
                        .open(page, StatusEditorSupport.request(visit.form(), "title", "impact", "status", "message"))
                        .compose(incident -> done(visit, page, "Published the incident", incident)),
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
        JsonObject request = StatusEditorSupport.request(visit.form(), "title", "impact");
        return submit(visit, page, "Changed the incident", () -> incidents.edit(page, number(visit), request));
    }

    private Future<Void> addUpdate(PageRequest visit, StatusPage page) {
        JsonObject request = StatusEditorSupport.request(visit.form(), "status", "message");
        return submit(visit, page, "Posted an update to", () -> incidents.addUpdate(page, number(visit), request));
    }

    private Future<Void> reword(PageRequest visit, StatusPage page) {
        int place = IncidentService.number(visit.path("n"));
        String message = visit.form().text(messageField(place));
        if (message.isEmpty() || Text.length(message) > IncidentRequest.MESSAGE_LENGTH_MAX) {
            visit.form().fail(messageField(place), message.isEmpty() ? "This is required." : "This is too long.");
        }
        JsonObject request = JsonObject.of("message", message);
        return submit(
                visit, page, "Corrected an update to", () -> incidents.reword(page, number(visit), place, request));
    }

    private Future<Void> delete(PageRequest visit, StatusPage page) {
        return incidents
                .delete(page, number(visit))
                .compose(incident -> visit.done(
                        "Deleted the incident", incident.title(), StatusEditorSupport.path(visit, page, "")));
    }

    private Future<Void> submit(PageRequest visit, StatusPage page, String action, Supplier<Future<Incident>> change) {
        return visit.submit(
                () -> change.get().compose(incident -> done(visit, page, action, incident)), () -> show(visit, page));
    }

    private static Future<Void> done(PageRequest visit, StatusPage page, String action, Incident incident) {
        return visit.done(
                action, incident.title(), StatusEditorSupport.path(visit, page, "/incidents/" + incident.number()));
    }

    private static int number(PageRequest visit) {
        return IncidentService.number(visit.path("incident"));
    }

    private static void fill(Form form, String name, String value) {
        if (!form.has(name)) {
            form.set(name, value);
        }
    }
}
