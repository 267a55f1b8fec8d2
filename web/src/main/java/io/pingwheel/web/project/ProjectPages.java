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
                        request -> request.submit(() -> create(request), () -> showNew(request))),
                Page.get("/p/:project/settings", Page.Needs.READ_ONLY, this::show),
                Page.post("/p/:project/settings", Page.Needs.MANAGER, submitting(this::rename)),
                Page.post("/p/:project/settings/hand-over", Page.Needs.OWNER, submitting(this::handOver)),
                Page.post("/p/:project/settings/leave", Page.Needs.READ_ONLY, this::leave),
                Page.post("/p/:project/settings/delete", Page.Needs.OWNER, submitting(this::delete)));
    }

    private Function<PageRequest, Future<Void>> submitting(Function<PageRequest, Future<Void>> action) {
        return request -> request.submit(() -> action.apply(request), () -> show(request));
    }

    private static Future<Void> showNew(PageRequest request) {
        return request.show("project/new", request.form());
    }

    private Future<Void> create(PageRequest request) {
        return projects.create(request.form().raw("name"), request.user())
                .compose(project ->
                        request.done(ProjectService.CREATED, project.name(), "/p/" + project.uuid() + "/checks"));
    }

    private Future<Void> show(PageRequest request) {
        if (!request.form().has("name")) {
            request.form().set("name", request.project().projectName());
        }
        return members.list(request.projectId()).compose(all -> {
            List<Members.Member> others = all.stream()
                    .filter(member -> member.userId() != request.user().id())
                    .toList();
            boolean onlyOwner = request.project().role() == MemberRole.OWNER
                    && others.stream().noneMatch(member -> member.role() == MemberRole.OWNER);
            return projects.usageIfLimited(request.projectId())
                    .map(usage -> usage.map(LimitsView::of).orElse(LimitsView.NONE))
                    .compose(limits ->
                            request.show("project/general", new View(request.form(), others, onlyOwner, limits)));
        });
    }

    private Future<Void> rename(PageRequest request) {
        return projects.rename(request.caller(), request.form().raw("name"))
                .compose(name -> request.done(
                        ProjectService.RENAMED, name, request.project().path("/settings")));
    }

    private Future<Void> handOver(PageRequest request) {
        long heirId = NumericIds.parse(request.form().text("heir")).orElse(0L);
        String next = request.project().path("/settings/members");
        return members.handOver(request.caller(), heirId)
                .compose(heir -> request.done(MemberService.HANDED_OVER, heir.email(), next));
    }

    private Future<Void> leave(PageRequest request) {
        return members.leave(request.caller())
                .compose(left ->
                        request.done(MemberService.LEFT, request.project().projectName(), "/"));
    }

    private Future<Void> delete(PageRequest request) {
        String name = request.project().projectName();
        if (!asDisplayed(request.form().raw("confirmation")).equals(asDisplayed(name))) {
            request.form().fail("confirmation", "This is not the project's name.");
            return show(request);
        }
        return projects.delete(request.caller())
                .compose(deleted -> request.redirect("/", "Deleted the project “" + name + "”."));
    }

    /** A page shows a run of spaces as one, and an accent looks the same however it was composed. */
    private static String asDisplayed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().replaceAll("\\s+", " ");
    }
}
