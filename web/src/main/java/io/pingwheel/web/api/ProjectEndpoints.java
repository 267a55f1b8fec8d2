package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.badge.BadgeService;
import io.pingwheel.control.badge.BadgeUrls;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.Project;
import io.pingwheel.web.http.ApiJson;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** The API's routes about a project as a whole. */
public final class ProjectEndpoints {
    private final SiteRoot site;
    private final BadgeService badges;
    private final ProjectService projects;

    public ProjectEndpoints(Control control) {
        site = control.site();
        badges = control.badges();
        projects = control.projects();
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("project", Access.READ_ONLY, this::describe),
                Endpoint.get("badges", Access.READ_ONLY, call -> projects.get(call.projectId())
                        .compose(project -> listBadges(call, project))));
    }

    static JsonObject json(SiteRoot site, Project project) {
        return new JsonObject()
                .put("uuid", project.uuid().toString())
                .put("name", project.name())
                .put("metrics_url", site.url() + "/projects/" + project.uuid() + "/metrics/");
    }

    private Future<Void> describe(ApiCall call) {
        return projects.get(call.projectId()).compose(project -> call.reply(json(site, project)));
    }

    private Future<Void> listBadges(ApiCall call, Project project) {
        StreamedReply reply = new StreamedReply(call.http().response(), ApiReplies.JSON, "{\"badges\": {", ", ");
        return badges.forEachTag(project.id(), tags -> reply.add(tags, tag -> member(project, tag)))
                .compose(done -> reply.add(member(project, BadgeUrls.ALL_TAGS)))
                .compose(done -> reply.end("}}"));
    }

    /** One member of a JSON object, without the braces around it. */
    private String member(Project project, String tag) {
        String object = ApiJson.encode(JsonObject.of(tag, BadgeUrls.of(site, project, tag)));
        return object.substring(1, object.length() - 1);
    }
}
