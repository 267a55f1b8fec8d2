package io.pingwheel.web.api;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.web.http.ApiJson;
import io.pingwheel.web.http.OpenRoute;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Serves the OpenAPI document, with this server's address and the fields of a check in it. */
public final class OpenApiRoutes {
    private final JsonObject document;

    public OpenApiRoutes(SiteRoot site) {
        try (InputStream resource = requireNonNull(OpenApiRoutes.class.getResourceAsStream("openapi.json"))) {
            document = new JsonObject(Buffer.buffer(resource.readAllBytes()))
                    .put("servers", JsonArray.of(JsonObject.of("url", site.url())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        document.getJsonObject("components")
                .getJsonObject("schemas")
                .getJsonObject("CheckFields")
                .getJsonObject("properties")
                .mergeIn(CheckSchema.properties());
    }

    public List<OpenRoute> routes() {
        String text = ApiJson.encode(document);
        return List.of(OpenRoute.crossOriginGet("/api/v3/openapi.json", http -> http.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, ApiReplies.JSON)
                .end(text)));
    }
}
