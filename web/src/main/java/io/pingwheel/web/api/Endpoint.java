package io.pingwheel.web.api;

import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.function.Function;

/**
 * One method on one path of the API.
 *
 * @param path below {@code /api/v3/}, with {@code :name} for a parameter
 * @param needs the weakest key that may call it
 */
public record Endpoint(
        HttpMethod method, String path, Access needs, int bodyBytesMax, Function<ApiCall, Future<Void>> handler) {
    static final int DEFAULT_BODY_BYTES_MAX = 2_621_440;

    static Endpoint get(String path, Access needs, Function<ApiCall, Future<Void>> handler) {
        return new Endpoint(HttpMethod.GET, path, needs, DEFAULT_BODY_BYTES_MAX, handler);
    }

    static Endpoint post(String path, Function<ApiCall, Future<Void>> handler) {
        return new Endpoint(HttpMethod.POST, path, Access.READ_WRITE, DEFAULT_BODY_BYTES_MAX, handler);
    }

    static Endpoint delete(String path, Function<ApiCall, Future<Void>> handler) {
        return new Endpoint(HttpMethod.DELETE, path, Access.READ_WRITE, DEFAULT_BODY_BYTES_MAX, handler);
    }

    Endpoint withBodyBytesMax(int bytesMax) {
        return new Endpoint(method, path, needs, bytesMax, handler);
    }
}
