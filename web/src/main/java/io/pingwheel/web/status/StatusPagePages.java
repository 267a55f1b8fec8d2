package io.pingwheel.web.status;

import static io.pingwheel.web.status.StatusPagePaths.LIST;
import static io.pingwheel.web.status.StatusPagePaths.PAGE;
import static io.pingwheel.web.status.StatusPagePaths.withPage;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.statuspage.Logo;
import io.pingwheel.control.statuspage.StatusPageReader;
import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The list of a project's status pages, and a page's settings. */
public final class StatusPagePages {
    private final StatusPageService pages;

    /** The view of a page's settings. */
    public record SettingsView(StatusPage page, Form form) {}

    public StatusPagePages(Control control) {
        pages = control.statusPages();
    }

    public List<Page> pages() {
        return List.of(
                Page.get(LIST, Page.Needs.READ_ONLY, request -> pages.list(request.projectId())
                        .compose(all -> request.show("status/list", all))),
                Page.get(LIST + "/new", Page.Needs.MEMBER, StatusPagePages::showNew),
                Page.post(LIST + "/new", Page.Needs.MEMBER, this::create),
                Page.get(PAGE + "/settings", Page.Needs.MEMBER, withPage(pages, StatusPagePages::show)),
                Page.post(PAGE + "/settings", Page.Needs.MEMBER, withPage(pages, this::save)),
                Page.post(PAGE + "/logo", Page.Needs.MEMBER, withPage(pages, this::uploadLogo)),
                Page.post(PAGE + "/logo/delete", Page.Needs.MEMBER, withPage(pages, this::removeLogo)),
                Page.post(PAGE + "/delete", Page.Needs.MEMBER, this::delete));
    }

    private static Future<Void> showNew(PageRequest request) {
        return request.show(
                "status/create", request.form().set("tz", request.user().zone().getId()));
    }

    private Future<Void> create(PageRequest request) {
        return request.submit(
                () -> pages.create(request.caller(), reader(request)::forNewPage)
                        .compose(page -> done(request, StatusPageService.CREATED, page, "/checks")),
                () -> request.show("status/create", request.form()));
    }

    private static Future<Void> show(PageRequest request, StatusPage page) {
        Form form = request.form();
        if (!form.has("title")) {
            form.set("title", page.settings().title())
                    .set("slug", page.settings().slug())
                    .set("description", page.settings().description())
                    .set("tz", page.settings().zone().getId());
        }
        return request.show("status/settings", new SettingsView(page, form));
    }

    private Future<Void> save(PageRequest request, StatusPage page) {
        return submit(
                request,
                page,
                StatusPageService.CHANGED,
                () -> pages.update(request.caller(), page.uuid(), reader(request)::forPage));
    }

    private Future<Void> uploadLogo(PageRequest request, StatusPage page) {
        // A refusal of the logo is shown at the field only if the form has a value of that name.
        Optional<Buffer> file = request.form().set("logo", "").file("logo");
        if (file.isEmpty()) {
            request.form().fail("logo", "Choose a file.");
        }
        return submit(
                request,
                page,
                StatusPageService.LOGO_CHANGED,
                () -> pages.setLogo(request.caller(), page.uuid(), new Logo(file)));
    }

    private Future<Void> removeLogo(PageRequest request, StatusPage page) {
        return submit(
                request,
                page,
                StatusPageService.LOGO_REMOVED,
                () -> pages.setLogo(request.caller(), page.uuid(), Logo.NONE));
    }

    private Future<Void> delete(PageRequest request) {
        return pages.delete(request.caller(), request.pathUuid("statusPage"))
                .compose(page -> request.done(
                        StatusPageService.DELETED,
                        page.settings().title(),
                        request.project().path("/status-pages")));
    }

    private static StatusPageReader reader(PageRequest request) {
        return new StatusPageReader(StatusPagePaths.posted(request.form(), "title", "slug", "description", "tz"));
    }

    private static Future<Void> submit(
            PageRequest request, StatusPage page, AuditAction action, Supplier<Future<StatusPage>> change) {
        return request.submit(
                () -> change.get().compose(saved -> done(request, action, saved, "/settings")),
                () -> show(request, page));
    }

    private static Future<Void> done(PageRequest request, AuditAction action, StatusPage page, String below) {
        return request.done(action, page.settings().title(), StatusPagePaths.path(request, page, below));
    }
}
