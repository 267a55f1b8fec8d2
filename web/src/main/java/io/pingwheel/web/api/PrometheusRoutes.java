package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.check.ProjectMetrics;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.project.KeyService;
import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.Keys;
import io.pingwheel.web.http.OpenRoute;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routes from which Prometheus scrapes a project. They take its read-only key only. */
public final class PrometheusRoutes {
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer(?: (.*))?");

    private final KeyService keys;
    private final ProjectMetrics metrics;

    public PrometheusRoutes(Control control) {
        keys = control.keys();
        metrics = control.projectMetrics();
    }

    public List<OpenRoute> routes() {
        return List.of(
                OpenRoute.get("/projects/:project/metrics", this::scrape),
                OpenRoute.get("/projects/:project/metrics/:key", this::scrape),
                OpenRoute.get("/projects/:project/checks/metrics/:key", this::scrape));
    }

    private Future<Void> scrape(RoutingContext http) {
        if (Uuids.parse(Objects.requireNonNullElse(http.pathParam("project"), "")
                        .strip())
                == null) {
            throw Refusal.notFound();
        }
        String key = Objects.requireNonNullElseGet(http.pathParam("key"), () -> bearerToken(http))
                .strip();
        if (Text.length(key) != Keys.API_KEY_LENGTH) {
            throw refusal(400, "an API key has 32 characters");
        }
        return keys.authenticate(key)
                .map(found -> found.filter(grant -> grant.access() == Access.READ_ONLY)
                        .orElseThrow(() -> refusal(403, "this route takes the read-only key")))
                .compose(grant -> metrics.read(grant.projectId()))
                .compose(reading -> new PrometheusPage(reading, http.response()).write());
    }

    private static String bearerToken(RoutingContext http) {
        Matcher bearer =
                BEARER.matcher(Objects.requireNonNullElse(http.request().getHeader(HttpHeaders.AUTHORIZATION), ""));
        if (!bearer.matches()) {
            http.response().putHeader("WWW-Authenticate", "Bearer");
            throw refusal(401, "send the read-only key as a bearer token");
        }
        return Objects.requireNonNullElse(bearer.group(1), "");
    }

    private static ApiError refusal(int status, String reason) {
        return new ApiError(status, reason, ApiError.Body.EMPTY);
    }
}
