package io.pingwheel.web.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pingwheel.core.Digests;
import io.pingwheel.core.SiteRoot;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Serves the styles, scripts and pictures in the jar. Browsers ask again each time, and mostly get a 304. */
public final class Assets {
    private static final String FOLDER = "/io/pingwheel/web/static/";
    private static final Map<String, String> LIBRARIES = Map.of(
            "htmx.js", "/META-INF/resources/webjars/htmx.org/2.0.4/dist/htmx.min.js",
            "uplot.js", "/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot.iife.min.js",
            "uplot.css", "/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot.min.css");
    private static final Map<String, String> TYPES = Map.ofEntries(
            Map.entry("css", "text/css; charset=utf-8"),
            Map.entry("js", "text/javascript; charset=utf-8"),
            Map.entry("svg", "image/svg+xml"),
            Map.entry("png", "image/png"));
    private static final Map<String, Asset> LOADED = new ConcurrentHashMap<>();

    private Assets() {}

    private record Asset(Buffer content, String tag) {}

    public static void mount(Router router, SiteRoot site) {
        router.get(site.path() + "/static/:name").handler(http -> serve(http, http.pathParam("name")));
    }

    /** Answers with one of the files, wherever it was asked for. */
    public static void serve(RoutingContext http, String name) {
        String type = name.matches("[a-z0-9-]+\\.[a-z]+") ? TYPES.get(name.substring(name.indexOf('.') + 1)) : null;
        Asset loaded = LOADED.get(name);
        Future<Asset> found = loaded != null || type == null
                ? Future.succeededFuture(loaded)
                : http.vertx().executeBlocking(() -> LOADED.computeIfAbsent(name, Assets::load), false);
        found.onFailure(http::fail).onSuccess(asset -> {
            if (asset == null) {
                http.fail(404);
                return;
            }
            HttpServerResponse response = PageRoutes.secure(http.response())
                    .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
                    .putHeader(HttpHeaders.ETAG, asset.tag());
            if (String.valueOf(http.request().getHeader(HttpHeaders.IF_NONE_MATCH))
                    .contains(asset.tag())) {
                response.setStatusCode(304).end();
            } else {
                response.putHeader(HttpHeaders.CONTENT_TYPE, type).end(asset.content());
            }
        });
    }

    private static @Nullable Asset load(String name) {
        try (InputStream in = Assets.class.getResourceAsStream(LIBRARIES.getOrDefault(name, FOLDER + name))) {
            if (in == null) {
                return null;
            }
            byte[] content = in.readAllBytes();
            return new Asset(
                    Buffer.buffer(content),
                    "\"" + HexFormat.of().formatHex(Digests.sha1(new String(content, ISO_8859_1))) + "\"");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
