package io.pingwheel.web.http;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.function.Function;

/**
 * A route that takes no API key, or checks for itself what it takes.
 *
 * @param path below the site root, with {@code :name} for a parameter
 * @param crossOrigin whether pages of other sites may read it
 */
public record OpenRoute(
        List<HttpMethod> methods, String path, boolean crossOrigin, Function<RoutingContext, Future<Void>> handler) {
    public static OpenRoute get(String path, Function<RoutingContext, Future<Void>> handler) {
        return new OpenRoute(List.of(HttpMethod.GET, HttpMethod.HEAD), path, false, handler);
    }

    public static OpenRoute crossOriginGet(String path, Function<RoutingContext, Future<Void>> handler) {
        return new OpenRoute(List.of(HttpMethod.GET), path, true, handler);
    }

    public static OpenRoute post(String path, Function<RoutingContext, Future<Void>> handler) {
        return new OpenRoute(List.of(HttpMethod.POST), path, false, handler);
    }
}
