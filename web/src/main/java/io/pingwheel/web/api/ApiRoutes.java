package io.pingwheel.web.api;

import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.Keys;
import io.pingwheel.store.project.Projects;
import io.pingwheel.web.service.RequestException;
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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Mounts endpoints under each version of the API, with what they share: CORS, bodies, keys and errors. */
public final class ApiRoutes {
    private static final int VERSION_LATEST = 3;
    private static final String KEY_HEADER = "X-Api-Key";

    private final Sql sql;
    private final ApiErrors errors = new ApiErrors();

    public ApiRoutes(Sql sql) {
        this.sql = sql;
    }

    /** An earlier endpoint's path wins over a later one's. */
    public void mount(Router router, String basePath, List<Endpoint> endpoints) {
        Map<String, List<Endpoint>> byPath = endpoints.stream()
                .collect(Collectors.groupingBy(Endpoint::path, LinkedHashMap::new, Collectors.toList()));
        IntStream.rangeClosed(1, VERSION_LATEST)
                .forEach(version ->
                        byPath.forEach((path, methods) -> router.route(basePath + "/api/v" + version + "/" + path)
                                .handler(http -> dispatch(http, version, methods))));
        router.route(basePath + "/api/*").handler(http -> errors.reply(http, RequestException.notFound()));
    }

    private void dispatch(RoutingContext http, int version, List<Endpoint> methods) {
        String allowed =
                methods.stream().map(endpoint -> endpoint.method() + ", ").collect(Collectors.joining()) + "OPTIONS";
        HttpServerResponse response = http.response()
                .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, "*")
                .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, KEY_HEADER + ", Content-Type")
                .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, allowed)
                .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "600")
                .putHeader("X-Content-Type-Options", "nosniff");
        HttpMethod method = http.request().method();
        Optional<Endpoint> endpoint =
                methods.stream().filter(each -> each.method().equals(method)).findFirst();
        if (endpoint.isPresent()) {
            call(http, version, endpoint.get()).onFailure(failure -> errors.reply(http, failure));
        } else {
            response.setStatusCode(method.equals(HttpMethod.OPTIONS) ? 204 : 405)
                    .putHeader(HttpHeaders.ALLOW, allowed)
                    .end();
        }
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
        if (endpoint.bodyBytesMax() <= Endpoint.BODY_BYTES_USUAL_MAX
                || !request.headers().contains(KEY_HEADER)) {
            return RequestBodies.json(http.vertx(), request, Endpoint.BODY_BYTES_USUAL_MAX);
        }
        // Only the holder of a key may make the server hold a large body.
        request.pause();
        return authenticate(http, new JsonObject(), endpoint.needs())
                .compose(grant -> RequestBodies.json(http.vertx(), request, endpoint.bodyBytesMax()));
    }

    private Future<Projects.Grant> authenticate(RoutingContext http, JsonObject body, Access needs) {
        Object sent = Objects.requireNonNullElse(http.request().getHeader(KEY_HEADER), body.getValue("api_key", ""));
        if (!(sent instanceof String key) || Text.length(key.strip()) != Keys.API_KEY_LENGTH) {
            return Future.failedFuture(new RequestException(401, "missing api key"));
        }
        return Projects.authenticate(sql, key.strip())
                .map(found -> found.filter(grant -> grant.access() == Access.READ_WRITE || needs == Access.READ_ONLY)
                        .orElseThrow(() -> new RequestException(401, "wrong api key")));
    }
}
