package io.pingwheel.web.status;

import io.pingwheel.control.Control;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The list of a project's status pages, and a page's settings. */
public final class StatusPagePages {
    private static final String[] FIELDS = {"title", "slug", "description", "tz"};

    private final StatusPageService pages;

    /** The view of a page's settings. */
    public record SettingsView(StatusPage page, Form form) {}

    public StatusPagePages(Control control) {
        pages = new StatusPageService(
                control.context().vertx(), control.context().database());
    }

    public List<Page> pages() {
        return List.of(
                Page.get(StatusEditorSupport.LIST, Page.Needs.READ_ONLY, visit -> pages.list(visit.projectId())
                        .compose(all -> visit.show("status/list", all))),
                Page.get(
                        StatusEditorSupport.LIST + "/new",
                        Page.Needs.MEMBER,
                        visit -> visit.show(
                                "status/create",
                                visit.form().set("tz", visit.user().zone().getId()))),
                Page.post(StatusEditorSupport.LIST + "/new", Page.Needs.MEMBER, this::create),
                Page.get(
                        StatusEditorSupport.ONE + "/settings",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(pages, StatusPagePages::show)),
                Page.post(
                        StatusEditorSupport.ONE + "/settings",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(pages, this::save)),
                Page.post(
                        StatusEditorSupport.ONE + "/logo",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(pages, this::uploadLogo)),
                Page.post(
                        StatusEditorSupport.ONE + "/logo/delete",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(
                                pages,
                                (visit, page) ->
                                        update(visit, page, new JsonObject().putNull("logo"), "Removed the logo of"))),
                Page.post(StatusEditorSupport.ONE + "/delete", Page.Needs.MEMBER, this::delete));
    }

    private Future<Void> create(PageRequest visit) {
        return visit.submit(
                () -> pages.create(visit.projectId(), StatusEditorSupport.request(visit.form(), FIELDS))
                        .compose(page -> visit.done(
                                "Created the status page",
                                page.settings().title(),
                                StatusEditorSupport.path(visit, page, "/checks"))),
                () -> visit.show("status/create", visit.form()));
    }

    private static Future<Void> show(PageRequest visit, StatusPage page) {
        Form form = visit.form();
        if (!form.has("title")) {
            form.set("title", page.settings().title())
                    .set("slug", page.settings().slug())
                    .set("description", page.settings().description())
                    .set("tz", page.settings().zone().getId());
        }
        return visit.show("status/settings", new SettingsView(page, form));
    }

    private Future<Void> save(PageRequest visit, StatusPage page) {
        return update(visit, page, StatusEditorSupport.request(visit.form(), FIELDS), "Changed the status page");
    }

    private Future<Void> uploadLogo(PageRequest visit, StatusPage page) {
        // With a field of that name, the service's refusal finds its place.
        Optional<Buffer> file = visit.form().set("logo", "").file("logo");
        if (file.isEmpty()) {
            visit.form().fail("logo", "Choose a file.");
            return show(visit, page);
        }
        String base64 = Base64.getEncoder().encodeToString(file.get().getBytes());
        return update(visit, page, JsonObject.of("logo", base64), "Changed the logo of");
    }

    private Future<Void> update(PageRequest visit, StatusPage page, JsonObject request, String action) {
        return visit.submit(
                () -> pages.update(page.projectId(), page.uuid(), request)
                        .compose(saved -> visit.done(
                                action, saved.settings().title(), StatusEditorSupport.path(visit, saved, "/settings"))),
                () -> show(visit, page));
    }

    private Future<Void> delete(PageRequest visit) {
        return pages.delete(visit.projectId(), visit.pathUuid("statusPage"))
                .compose(page -> visit.done(
                        "Deleted the status page",
                        page.settings().title(),
                        visit.project().path("/status-pages")));
    }
}
