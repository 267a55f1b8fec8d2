package io.pingwheel.web.api;

import static java.util.Objects.requireNonNull;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.core.Digests;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.KeysetPages;
import io.pingwheel.store.project.KeyKind;
import io.pingwheel.store.project.Project;
import io.pingwheel.store.project.ProjectKeys;
import io.pingwheel.store.project.ProjectLimits;
import io.pingwheel.store.project.Projects;
import io.pingwheel.web.http.ApiJson;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.http.RequestBodies;
import io.pingwheel.web.project.InvitationPages;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** The routes under {@code projects/}, which take the operator key and no project's. */
public final class ProjectAdminRoutes {
    private static final String PATH = "/api/v3/projects";
    private static final String ACTOR = "Operator key";
    private static final int PAGE_PROJECTS = 500;
    private static final int BODY_BYTES_MAX = 16_384;

    private final Database database;
    private final SiteRoot site;
    private final ProjectService projects;
    private final Optional<String> operatorKey;

    private interface Action {
        Future<Void> run(RoutingContext http, JsonFields body);
    }

    public ProjectAdminRoutes(Control control) {
        database = control.context().database();
        site = control.site();
        projects = control.get(ProjectService.class);
        operatorKey = control.options().operatorKey();
    }

    public List<OpenRoute> routes() {
        return List.of(
                route(PATH, Map.of(HttpMethod.GET, (http, body) -> list(http), HttpMethod.POST, this::create)),
                route(
                        PATH + "/:project",
                        Map.of(
                                HttpMethod.GET, (http, body) -> show(http),
                                HttpMethod.POST, this::rename,
                                HttpMethod.DELETE, (http, body) -> delete(http))),
                route(
                        PATH + "/:project/limits",
                        Map.of(HttpMethod.GET, (http, body) -> showLimits(http), HttpMethod.POST, this::changeLimits)),
                route(PATH + "/:project/keys/:key", Map.of(HttpMethod.POST, (http, body) -> rotate(http))));
    }

    private OpenRoute route(String path, Map<HttpMethod, Action> actions) {
        List<HttpMethod> methods = actions.keySet().stream()
                .sorted(Comparator.comparing(HttpMethod::name))
                .toList();
        return new OpenRoute(methods, path, false, http -> {
            requireKey(http.request());
            http.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            return RequestBodies.json(http.vertx(), http.request(), BODY_BYTES_MAX)
                    .compose(body ->
                            requireNonNull(actions.get(http.request().method())).run(http, new JsonFields(body)));
        });
    }

    private void requireKey(HttpServerRequest request) {
        String key = operatorKey.orElseThrow(
                () -> new Refusal(Refusal.Kind.FORBIDDEN, "the server has no PINGWHEEL_OPERATOR_KEY"));
        if (!Digests.sameSecret(
                key,
                Objects.requireNonNullElse(request.getHeader("X-Api-Key"), "").strip())) {
            throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "X-Api-Key is not the operator key");
        }
    }

    private Future<Void> list(RoutingContext http) {
        StreamedReply reply = new StreamedReply(http.response(), ApiReplies.JSON, "{\"projects\": [", ", ");
        return KeysetPages.<Project>forEach(
                        afterId -> Projects.after(database, afterId, PAGE_PROJECTS),
                        Project::id,
                        page -> reply.add(page, project -> ApiJson.encode(json(project))))
                .compose(done -> reply.end("]}"));
    }

    private Future<Void> create(RoutingContext http, JsonFields body) {
        Optional<String> owner = body.isNullOrEmpty("owner")
                ? Optional.empty()
                : body.text("owner", BODY_BYTES_MAX).map(ProjectAdminRoutes::address);
        return projects.provision(name(body), owner).compose(made -> {
            JsonObject json = json(made.project())
                    .put(member(KeyKind.READ_WRITE), made.keys().readWrite())
                    .put(member(KeyKind.READ_ONLY), made.keys().readOnly())
                    .put(member(KeyKind.PING), made.keys().ping())
                    .put(
                            "invitation_url",
                            made.invitationToken()
                                    .map(token -> InvitationPages.link(site, token))
                                    .orElse(null));
            return audit(made.project(), "Created the project", made.project().name())
                    .compose(audited -> ApiReplies.json(http.response().setStatusCode(201), json));
        });
    }

    private Future<Void> show(RoutingContext http) {
        return find(http).compose(project -> ApiReplies.json(http.response(), json(project)));
    }

    private Future<Void> rename(RoutingContext http, JsonFields body) {
        return find(http)
                .compose(project -> projects.rename(project.id(), name(body))
                        .compose(name -> audit(project, "Renamed the project to", name)))
                .compose(renamed -> show(http));
    }

    private Future<Void> showLimits(RoutingContext http) {
        return find(http)
                .compose(project -> ProjectLimits.usage(database, project.id()))
                .compose(usage -> ApiReplies.json(http.response(), LimitsJson.write(usage)));
    }

    private Future<Void> changeLimits(RoutingContext http, JsonFields body) {
        return find(http)
                .compose(project -> projects.changeLimits(project.id(), old -> LimitsJson.apply(body, old))
                        .compose(limits ->
                                audit(project, "Set the limits to", ApiJson.encode(LimitsJson.write(limits)))))
                .compose(changed -> showLimits(http));
    }

    private Future<Void> rotate(RoutingContext http) {
        KeyKind kind = KeyKind.ofWord(String.valueOf(http.pathParam("key")))
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, "the keys are read-write, read-only and ping"));
        return find(http).compose(project -> ProjectKeys.rotate(database, project.id(), kind)
                .compose(key -> audit(project, "Made a new " + kind.word() + " key", "")
                        .compose(audited ->
                                ApiReplies.json(http.response(), json(project).put(member(kind), key)))));
    }

    private Future<Void> delete(RoutingContext http) {
        return find(http).compose(project -> projects.delete(project.id())
                .compose(gone -> ApiReplies.json(http.response(), json(project))));
    }

    private Future<Project> find(RoutingContext http) {
        UUID uuid = Optional.ofNullable(
                        Uuids.parse(String.valueOf(http.pathParam("project")).strip()))
                .orElseThrow(Refusal::notFound);
        return Projects.byUuid(database, uuid).map(found -> found.orElseThrow(Refusal::notFound));
    }

    private Future<Void> audit(Project project, String action, String target) {
        return AuditLog.add(database, project.id(), ACTOR, action, target);
    }

    private JsonObject json(Project project) {
        return new JsonObject()
                .put("uuid", project.uuid().toString())
                .put("name", project.name())
                .put("metrics_url", site.url() + "/projects/" + project.uuid() + "/metrics/");
    }

    private static String name(JsonFields body) {
        return body.text("name", BODY_BYTES_MAX).orElse("");
    }

    private static String address(String typed) {
        String email = EmailAddresses.normal(typed);
        if (!EmailAddresses.isValid(email)) {
            throw Refusal.invalid("owner", "is not an email address");
        }
        return email;
    }

    private static String member(KeyKind kind) {
        return Columns.name(kind) + "_key";
    }
}
