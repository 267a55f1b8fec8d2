package io.pingwheel.web.api;

import static io.pingwheel.control.project.ProjectService.operatorOf;
import static java.util.Objects.requireNonNull;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.project.InvitationService;
import io.pingwheel.control.project.KeyService;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.core.Digests;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.project.KeyKind;
import io.pingwheel.store.project.Project;
import io.pingwheel.web.http.ApiJson;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.http.RequestBodies;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** The routes under {@code projects/}, which accept only the operator key. */
public final class ProjectAdminRoutes {
    private static final String PATH = "/api/v3/projects";
    private static final int BODY_BYTES_MAX = 16_384;

    private final SiteRoot site;
    private final ProjectService projects;
    private final KeyService keys;
    private final Optional<String> operatorKey;

    private interface Action {
        Future<Void> run(RoutingContext http, JsonFields body);
    }

    public ProjectAdminRoutes(Control control) {
        site = control.site();
        projects = control.projects();
        keys = control.keys();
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
        return projects.forEachPage(page -> reply.add(page, project -> ApiJson.encode(json(project))))
                .compose(done -> reply.end("]}"));
    }

    private Future<Void> create(RoutingContext http, JsonFields body) {
        Optional<String> owner = body.isNullOrEmpty("owner")
                ? Optional.empty()
                : body.text("owner", BODY_BYTES_MAX).map(ProjectAdminRoutes::address);
        return projects.provision(name(body), owner).compose(made -> {
            Optional<String> link = made.invitationToken().map(token -> InvitationService.link(site, token));
            JsonObject json = json(made.project())
                    .put(jsonName(KeyKind.READ_WRITE), made.keys().readWrite())
                    .put(jsonName(KeyKind.READ_ONLY), made.keys().readOnly())
                    .put(jsonName(KeyKind.PING), made.keys().ping())
                    .put("invitation_url", link.orElse(null));
            return ApiReplies.json(http.response().setStatusCode(201), json);
        });
    }

    private Future<Void> show(RoutingContext http) {
        return find(http).compose(project -> ApiReplies.json(http.response(), json(project)));
    }

    private Future<Void> rename(RoutingContext http, JsonFields body) {
        return find(http)
                .compose(project -> projects.rename(operatorOf(project), name(body)))
                .compose(renamed -> show(http));
    }

    private Future<Void> showLimits(RoutingContext http) {
        return find(http)
                .compose(project -> projects.usage(project.id()))
                .compose(usage -> ApiReplies.json(http.response(), LimitsJson.write(usage)));
    }

    private Future<Void> changeLimits(RoutingContext http, JsonFields body) {
        return find(http)
                .compose(project -> projects.changeLimits(operatorOf(project), LimitsJson.readChange(body)))
                .compose(changed -> showLimits(http));
    }

    private Future<Void> rotate(RoutingContext http) {
        KeyKind kind = KeyKind.ofWord(String.valueOf(http.pathParam("key")))
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, "the keys are read-write, read-only and ping"));
        return find(http).compose(project -> keys.rotate(operatorOf(project), kind)
                .compose(key -> ApiReplies.json(http.response(), json(project).put(jsonName(kind), key))));
    }

    private Future<Void> delete(RoutingContext http) {
        return find(http).compose(project -> projects.delete(operatorOf(project))
                .compose(gone -> ApiReplies.json(http.response(), json(project))));
    }

    private Future<Project> find(RoutingContext http) {
        UUID uuid = Uuids.parse(String.valueOf(http.pathParam("project")).strip());
        return uuid == null ? Future.failedFuture(Refusal.notFound()) : projects.byUuid(uuid);
    }

    private JsonObject json(Project project) {
        return ProjectEndpoints.json(site, project);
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

    private static String jsonName(KeyKind kind) {
        return kind.name().toLowerCase(Locale.ROOT) + "_key";
    }
}
