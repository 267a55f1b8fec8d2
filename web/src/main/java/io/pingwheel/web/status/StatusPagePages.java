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
                Page.get(LIST, Page.Needs.READ_ONLY, visit -> pages.list(visit.projectId())
                        .compose(all -> visit.show("status/list", all))),
                Page.get(LIST + "/new", Page.Needs.MEMBER, StatusPagePages::showNew),
                Page.post(LIST + "/new", Page.Needs.MEMBER, this::create),
                Page.get(PAGE + "/settings", Page.Needs.MEMBER, withPage(pages, StatusPagePages::show)),
                Page.post(PAGE + "/settings", Page.Needs.MEMBER, withPage(pages, this::save)),
                Page.post(PAGE + "/logo", Page.Needs.MEMBER, withPage(pages, this::uploadLogo)),
                Page.post(PAGE + "/logo/delete", Page.Needs.MEMBER, withPage(pages, this::removeLogo)),
                Page.post(PAGE + "/delete", Page.Needs.MEMBER, this::delete));
    }

    private static Future<Void> showNew(PageRequest visit) {
        return visit.show(
                "status/create", visit.form().set("tz", visit.user().zone().getId()));
    }

    private Future<Void> create(PageRequest visit) {
        return visit.submit(
                () -> pages.create(visit.caller(), reader(visit)::forNewPage)
                        .compose(page -> done(visit, StatusPageService.CREATED, page, "/checks")),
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
        return submit(
                visit,
                page,
                StatusPageService.CHANGED,
                () -> pages.update(visit.caller(), page.uuid(), reader(visit)::forPage));
    }

    private Future<Void> uploadLogo(PageRequest visit, StatusPage page) {
        // A refusal of the logo is shown at the field only if the form has a value of that name.
        Optional<Buffer> file = visit.form().set("logo", "").file("logo");
        if (file.isEmpty()) {
            visit.form().fail("logo", "Choose a file.");
        }
        return submit(
                visit,
                page,
                StatusPageService.LOGO_CHANGED,
                () -> pages.setLogo(visit.caller(), page.uuid(), new Logo(file)));
    }

    private Future<Void> removeLogo(PageRequest visit, StatusPage page) {
        return submit(
                visit,
                page,
                StatusPageService.LOGO_REMOVED,
                () -> pages.setLogo(visit.caller(), page.uuid(), Logo.NONE));
    }

    private Future<Void> delete(PageRequest visit) {
        return pages.delete(visit.caller(), visit.pathUuid("statusPage"))
                .compose(page -> visit.done(
                        StatusPageService.DELETED,
                        page.settings().title(),
                        visit.project().path("/status-pages")));
    }

    private static StatusPageReader reader(PageRequest visit) {
        return new StatusPageReader(StatusPagePaths.posted(visit.form(), "title", "slug", "description", "tz"));
    }

    private static Future<Void> submit(
            PageRequest visit, StatusPage page, AuditAction action, Supplier<Future<StatusPage>> change) {
        return visit.submit(
                () -> change.get().compose(saved -> done(visit, action, saved, "/settings")), () -> show(visit, page));
    }

    private static Future<Void> done(PageRequest visit, AuditAction action, StatusPage page, String below) {
        return visit.done(action, page.settings().title(), StatusPagePaths.path(visit, page, below));
    }
}
