package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.project.KeyService;
import io.pingwheel.core.Text;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.Keys;
import io.pingwheel.store.project.Projects;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.http.RequestBodies;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mounts endpoints under each version of the API, with what they share: CORS, bodies, keys and errors. */
public final class ApiRoutes {
    private static final int VERSION_LATEST = 3;
    private static final String KEY_HEADER = "X-Api-Key";

    private final KeyService keys;

    private final ApiErrors errors = new ApiErrors();

    public ApiRoutes(Control control) {
        keys = control.keys();
    }

    /** A path of the API in each version. */
    static Stream<String> inAllVersions(String path) {
        return IntStream.rangeClosed(1, VERSION_LATEST).mapToObj(version -> inVersion(version, path));
    }

    private static String inVersion(int version, String path) {
        return "/api/v" + version + "/" + path;
    }

    /** An earlier endpoint's path wins over a later one's. */
    public void mount(Router router, String basePath, List<Endpoint> endpoints, List<OpenRoute> openRoutes) {
        Map<String, List<Endpoint>> byPath = endpoints.stream()
                .collect(Collectors.groupingBy(Endpoint::path, LinkedHashMap::new, Collectors.toList()));
        IntStream.rangeClosed(1, VERSION_LATEST)
                .forEach(version -> byPath.forEach((path, methods) -> router.route(basePath + inVersion(version, path))
                        .handler(http -> dispatch(http, version, methods))));
        openRoutes.forEach(route -> router.route(basePath + route.path()).handler(http -> dispatch(http, route)));
        router.route(basePath + "/api/*").handler(http -> errors.reply(http, Refusal.notFound()));
    }

    private void dispatch(RoutingContext http, int version, List<Endpoint> endpoints) {
        List<HttpMethod> methods = endpoints.stream().map(Endpoint::method).toList();
        if (admit(http, methods, true)) {
            call(http, version, endpoints.get(methods.indexOf(http.request().method())))
                    .onFailure(failure -> errors.reply(http, failure));
        }
    }

    private void dispatch(RoutingContext http, OpenRoute route) {
        if (admit(http, route.methods(), route.crossOrigin())) {
            Future.succeededFuture(http).compose(route.handler()).onFailure(failure -> errors.reply(http, failure));
        }
    }

    /** Sets the shared headers, and answers a request whose method the path does not have. */
    private static boolean admit(RoutingContext http, List<HttpMethod> methods, boolean crossOrigin) {
        String allowed = methods.stream().map(method -> method + ", ").collect(Collectors.joining()) + "OPTIONS";
        HttpServerResponse response = http.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("X-Frame-Options", "DENY")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cross-Origin-Opener-Policy", "same-origin");
        if (crossOrigin) {
            response.putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, "*")
                    .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, KEY_HEADER + ", Content-Type")
                    .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, allowed)
                    .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "600");
        }
        HttpMethod method = http.request().method();
        if (methods.contains(method)) {
            return true;
        }
        response.setStatusCode(method.equals(HttpMethod.OPTIONS) ? 204 : 405)
                .putHeader(HttpHeaders.ALLOW, allowed)
                .end();
        return false;
    }

    private Future<Void> call(RoutingContext http, int version, Endpoint endpoint) {
        return body(http, endpoint).compose(body -> authenticate(http, body, endpoint.needs())
                .compose(grant -> endpoint.handler().apply(new ApiCall(http, version, grant, body))));
    }

    private Future<JsonObject> body(RoutingContext http, Endpoint endpoint) {
        HttpServerRequest request = http.request();
        if (!endpoint.method().equals(HttpMethod.POST)) {
            return Future.succeededFuture(new JsonObject());
        }
        if (endpoint.bodyBytesMax() <= Endpoint.DEFAULT_BODY_BYTES_MAX
                || !request.headers().contains(KEY_HEADER)) {
            return RequestBodies.json(http.vertx(), request, Endpoint.DEFAULT_BODY_BYTES_MAX);
        }
        // Only the holder of a key may make the server hold a large body.
        request.pause();
        return authenticate(http, new JsonObject(), endpoint.needs())
                .compose(grant -> RequestBodies.json(http.vertx(), request, endpoint.bodyBytesMax()));
    }

    private Future<Projects.Grant> authenticate(RoutingContext http, JsonObject body, Access needs) {
        String header = http.request().getHeader(KEY_HEADER);
        Object sent = header == null ? body.getValue("api_key") : header;
        if (!(sent instanceof String key) || Text.length(key.strip()) != Keys.API_KEY_LENGTH) {
            return Future.failedFuture(new Refusal(Refusal.Kind.UNAUTHENTICATED, "missing api key"));
        }
        return keys.authenticate(key.strip())
                .map(found -> found.filter(grant -> grant.access() == Access.READ_WRITE || needs == Access.READ_ONLY)
                        .orElseThrow(() -> new Refusal(Refusal.Kind.UNAUTHENTICATED, "wrong api key")));
    }
}
