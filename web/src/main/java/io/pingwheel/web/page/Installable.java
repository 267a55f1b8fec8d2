package io.pingwheel.web.page;

import io.pingwheel.core.SiteRoot;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;

/** What lets a browser install the dashboard as an app. Both files sit at the site root, which makes that their scope. */
public final class Installable {
    private static final String COLOUR = "#0f766e";

    private Installable() {}

    public static void mount(Router router, SiteRoot site) {
        String manifest = manifest(site.path() + "/").encode();
        router.get(site.path() + "/sw.js").handler(http -> Assets.serve(http, "sw.js"));
        router.get(site.path() + "/manifest.json").handler(http -> PageRoutes.secure(http.response())
                .putHeader(HttpHeaders.CONTENT_TYPE, "application/manifest+json")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
                .end(manifest));
    }

    private static JsonObject manifest(String root) {
        return new JsonObject()
                .put("id", root)
                .put("name", "Pingwheel")
                .put("description", "Alerts when a scheduled job is late or fails")
                .put("start_url", root)
                .put("scope", root)
                .put("display", "standalone")
                .put("theme_color", COLOUR)
                .put("background_color", COLOUR)
                .put(
                        "icons",
                        JsonArray.of(
                                icon(root + "static/icon-192.png", "192x192", "any"),
                                icon(root + "static/icon-512.png", "512x512", "any"),
                                icon(root + "static/icon-full.png", "512x512", "maskable")));
    }

    private static JsonObject icon(String url, String sizes, String purpose) {
        return JsonObject.of("src", url, "sizes", sizes, "type", "image/png", "purpose", purpose);
    }
}
