package io.pingwheel.web.project;

import io.pingwheel.control.Control;
import io.pingwheel.control.project.MemberService;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Creating, renaming, handing over, leaving and deleting a project. */
public final class ProjectPages {
    private final ProjectService projects;
    private final MemberService members;

    /** The others are all members but the one who looks at the page. */
    public record View(Form form, List<Members.Member> others, boolean onlyOwner, LimitsView limits) {
        public List<Map.Entry<String, String>> heirs() {
            return others.stream()
                    .map(member -> Map.entry(String.valueOf(member.userId()), member.email()))
                    .toList();
        }
    }

    public ProjectPages(Control control) {
        projects = control.projects();
        members = control.members();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/projects/new", Page.Needs.ACCOUNT, ProjectPages::showNew),
                Page.post(
                        "/projects/new",
                        Page.Needs.ACCOUNT,
                        visit -> visit.submit(() -> create(visit), () -> showNew(visit))),
                Page.get("/p/:project/settings", Page.Needs.READ_ONLY, this::show),
                Page.post("/p/:project/settings", Page.Needs.MANAGER, submitting(this::rename)),
                Page.post("/p/:project/settings/hand-over", Page.Needs.OWNER, submitting(this::handOver)),
                Page.post("/p/:project/settings/leave", Page.Needs.READ_ONLY, this::leave),
                Page.post("/p/:project/settings/delete", Page.Needs.OWNER, submitting(this::delete)));
    }

    private Function<PageRequest, Future<Void>> submitting(Function<PageRequest, Future<Void>> action) {
        return visit -> visit.submit(() -> action.apply(visit), () -> show(visit));
    }

    private static Future<Void> showNew(PageRequest visit) {
        return visit.show("project/new", visit.form());
    }

    private Future<Void> create(PageRequest visit) {
        return projects.create(visit.form().raw("name"), visit.user())
                .compose(project ->
                        visit.done(ProjectService.CREATED, project.name(), "/p/" + project.uuid() + "/checks"));
    }

    private Future<Void> show(PageRequest visit) {
        if (!visit.form().has("name")) {
            visit.form().set("name", visit.project().projectName());
        }
        return members.list(visit.projectId()).compose(all -> {
            List<Members.Member> others = all.stream()
                    .filter(member -> member.userId() != visit.user().id())
                    .toList();
            boolean onlyOwner = visit.project().role() == MemberRole.OWNER
                    && others.stream().noneMatch(member -> member.role() == MemberRole.OWNER);
            return projects.usageIfLimited(visit.projectId())
                    .map(usage -> usage.map(LimitsView::of).orElse(LimitsView.NONE))
                    .compose(
                            limits -> visit.show("project/general", new View(visit.form(), others, onlyOwner, limits)));
        });
    }

    private Future<Void> rename(PageRequest visit) {
        return projects.rename(visit.caller(), visit.form().raw("name"))
                .compose(name ->
                        visit.done(ProjectService.RENAMED, name, visit.project().path("/settings")));
    }

    private Future<Void> handOver(PageRequest visit) {
        long heirId = NumericIds.parse(visit.form().text("heir")).orElse(0L);
        String next = visit.project().path("/settings/members");
        return members.handOver(visit.caller(), heirId)
                .compose(heir -> visit.done(MemberService.HANDED_OVER, heir.email(), next));
    }

    private Future<Void> leave(PageRequest visit) {
        return members.leave(visit.caller())
                .compose(left -> visit.done(MemberService.LEFT, visit.project().projectName(), "/"));
    }

    private Future<Void> delete(PageRequest visit) {
        String name = visit.project().projectName();
        if (!asDisplayed(visit.form().raw("confirmation")).equals(asDisplayed(name))) {
            visit.form().fail("confirmation", "This is not the project's name.");
            return show(visit);
        }
        return projects.delete(visit.caller())
                .compose(deleted -> visit.redirect("/", "Deleted the project “" + name + "”."));
    }

    /** A page shows a run of spaces as one, and an accent looks the same however it was composed. */
    private static String asDisplayed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().replaceAll("\\s+", " ");
    }
}
