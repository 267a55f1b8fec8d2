package io.pingwheel.web.project;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.project.Limits;
import io.pingwheel.store.project.ProjectLimits;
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
    /** Every page lists an account's projects. */
    private static final int PROJECTS_MAX = 200;

    private final Database database;
    private final ProjectService projects;
    private final MemberService team;
    private final Limits registrationLimits;

    /** The others are the members beside the visitor. */
    public record View(Form form, List<Members.Member> others, boolean onlyOwner, LimitsView limits) {
        public List<Map.Entry<String, String>> heirs() {
            return others.stream()
                    .map(member -> Map.entry(String.valueOf(member.userId()), member.email()))
                    .toList();
        }
    }

    public ProjectPages(Control control) {
        database = control.context().database();
        projects = control.get(ProjectService.class);
        team = new MemberService(database);
        registrationLimits = control.options().accounts().registrationLimits();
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
        if (visit.memberships().size() >= PROJECTS_MAX) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT, "you are in " + PROJECTS_MAX + " projects; leave or delete one first");
        }
        return projects.create(visit.form().raw("name"), visit.user(), registrationLimits)
                .compose(project -> AuditLog.add(
                                database, project.id(), visit.user().email(), "Created the project", project.name())
                        .compose(audited -> visit.redirect(
                                "/p/" + project.uuid() + "/checks", "Created the project “" + project.name() + "”.")));
    }

    private Future<Void> show(PageRequest visit) {
        if (!visit.form().has("name")) {
            visit.form().set("name", visit.project().projectName());
        }
        return Members.ofProject(database, visit.projectId()).compose(members -> {
            List<Members.Member> others = members.stream()
                    .filter(member -> member.userId() != visit.user().id())
                    .toList();
            boolean onlyOwner = visit.project().role() == MemberRole.OWNER
                    && others.stream().noneMatch(member -> member.role() == MemberRole.OWNER);
            return limits(visit.projectId())
                    .compose(
                            limits -> visit.show("project/general", new View(visit.form(), others, onlyOwner, limits)));
        });
    }

    /** A project without limits may be huge, so its checks are not counted. */
    private Future<LimitsView> limits(long projectId) {
        return ProjectLimits.of(database, projectId)
                .compose(limits -> limits.equals(Limits.NONE)
                        ? Future.succeededFuture(LimitsView.NONE)
                        : ProjectLimits.usage(database, projectId).map(LimitsView::of));
    }

    private Future<Void> rename(PageRequest visit) {
        return projects.rename(visit.projectId(), visit.form().raw("name"))
                .compose(name -> visit.done(
                        "Renamed the project to", name, visit.project().path("/settings")));
    }

    private Future<Void> handOver(PageRequest visit) {
        return team.handOver(
                        visit.projectId(),
                        visit.user(),
                        NumericIds.parse(visit.form().text("heir")).orElse(0L))
                .compose(heir -> visit.done(
                        "Handed the project over to",
                        heir.email(),
                        visit.project().path("/settings/members")));
    }

    private Future<Void> leave(PageRequest visit) {
        return team.leave(visit.projectId(), visit.user())
                .compose(left -> visit.done("Left the project", visit.project().projectName(), "/"));
    }

    private Future<Void> delete(PageRequest visit) {
        String name = visit.project().projectName();
        if (!asSeen(visit.form().raw("confirmation")).equals(asSeen(name))) {
            visit.form().fail("confirmation", "This is not the project's name.");
            return show(visit);
        }
        return projects.delete(visit.projectId())
                .compose(deleted -> visit.redirect("/", "Deleted the project “" + name + "”."));
    }

    /** A page shows a run of spaces as one, and an accent looks the same however it was composed. */
    private static String asSeen(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().replaceAll("\\s+", " ");
    }
}
