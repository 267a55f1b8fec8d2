package io.pingwheel.web.badge;

import io.pingwheel.control.Control;
import io.pingwheel.control.badge.BadgeService;
import io.pingwheel.control.badge.BadgeUrls;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.project.Project;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Shows a project's badges, with snippets to copy. */
public final class BadgePages {
    /** Each picture costs a request, which counts the project's checks. */
    private static final int TAGS_MAX = 40;

    private final BadgeService badges;
    private final ProjectService projects;
    private final SiteRoot site;

    /**
     * One badge's URLs.
     *
     * @param picture the path of the picture, which loads under whatever name the site is visited
     */
    public record Links(String title, String picture, String svg, String json, String shields) {
        public String markdown() {
            return "![Status](" + svg + ")";
        }

        public String html() {
            return "<img src=\"" + svg + "\" alt=\"Status\">";
        }
    }

    /** The badges, and whether more tags match than are shown. */
    public record View(Form form, List<Links> badges, boolean hasMore) {}

    public BadgePages(Control control) {
        badges = control.badges();
        projects = control.projects();
        site = control.site();
    }

    public List<Page> pages() {
        return List.of(Page.get(
                "/p/:project/settings/badges", Page.Needs.READ_ONLY, request -> projects.get(request.projectId())
                        .compose(project -> show(request, project))));
    }

    private Future<Void> show(PageRequest request, Project project) {
        String wanted = request.form().text("tag").toLowerCase(Locale.ROOT);
        String states = request.form().isOn("late") ? "3" : "";
        List<String> tags = new ArrayList<>(wanted.isEmpty() ? List.of(BadgeUrls.ALL_TAGS) : List.of());
        Future<Void> listed = badges.forEachTag(project.id(), page -> {
            page.stream()
                    .filter(tag -> tag.toLowerCase(Locale.ROOT).contains(wanted))
                    .limit(TAGS_MAX + 1L - tags.size())
                    .forEach(tags::add);
            return Future.succeededFuture();
        });
        return listed.compose(done -> {
            List<Links> shown = tags.stream()
                    .limit(TAGS_MAX)
                    .map(tag -> links(project, tag, states))
                    .toList();
            return request.show("badge/list", new View(request.form(), shown, tags.size() > TAGS_MAX));
        });
    }

    private Links links(Project project, String tag, String states) {
        JsonObject urls = BadgeUrls.of(site, project, tag);
        String svg = urls.getString("svg" + states);
        return new Links(
                tag.equals(BadgeUrls.ALL_TAGS) ? "All checks" : tag,
                site.path() + svg.substring(site.url().length()),
                svg,
                urls.getString("json" + states),
                urls.getString("shields" + states));
    }
}
