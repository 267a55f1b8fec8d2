package io.pingwheel.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.Base64;

/** One HTTP request. */
public record HttpCall(HttpMethod method, HttpUrl url, MultiMap headers, Buffer body) {
    public static HttpCall of(HttpMethod method, HttpUrl url, Buffer body) {
        return new HttpCall(method, url, HttpHeaders.headers(), body);
    }

    public static HttpCall get(HttpUrl url) {
        return of(HttpMethod.GET, url, Buffer.buffer());
    }

    public static HttpCall postJson(HttpUrl url, JsonObject body) {
        return of(HttpMethod.POST, url, Buffer.buffer(body.encode())).header("Content-Type", "application/json");
    }

    /** Sets a header, and returns this call. */
    public HttpCall header(String name, String value) {
        headers.set(name, value);
        return this;
    }

    public HttpCall basicAuth(String userAndPassword) {
        return header("Authorization", "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8)));
    }

    /** Leaves out all that may be secret. */
    @Override
    public String toString() {
        return method + " " + url;
    }
}
