package io.pingwheel.web.status;

import io.pingwheel.control.Control;
import io.pingwheel.control.statuspage.PublicSnapshotService;
import io.pingwheel.control.statuspage.StatusPageReader;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.FailureLog;
import io.pingwheel.web.http.ApiJson;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.page.PageRoutes;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves everything below {@code /status/}. It reads no cookie and sets none. */
public final class PublicRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(PublicRoutes.class);

    /** Browsers revalidate on every visit, so that whoever edits a page sees the edit. */
    private static final String CACHING = "public, max-age=0, s-maxage=" + RenderedPageCache.FRESH_FOR.toSeconds();

    private final Context context;
    private final PublicSnapshotService snapshots;
    private final SiteRoot site;
    private final RenderedPageCache cache;
    private final FailureLog failures = new FailureLog(LOG, "load a status page");

    /** The view of the page that stands in for a status page. */
    public record Absent(SiteRoot site, String title, String text) {}

    public PublicRoutes(Control control, Context context) {
        this.context = context;
        snapshots = control.publicSnapshots();
        site = control.site();
        cache = RenderedPageCache.of(context.owner());
        control.statusPages().onChange(cache::forget);
    }

    public List<OpenRoute> routes() {
        return Stream.of(RenderedPage.Part.values())
                .map(part -> new OpenRoute(
                        List.of(HttpMethod.GET, HttpMethod.HEAD),
                        part == RenderedPage.Part.PAGE ? "/status/:slug" : "/status/:slug/" + part.file(),
                        part != RenderedPage.Part.PAGE,
                        http -> serve(http, part)))
                .toList();
    }

    private Future<Void> serve(RoutingContext http, RenderedPage.Part part) {
        HttpServerResponse response = PageRoutes.secure(http.response()).putHeader(HttpHeaders.CACHE_CONTROL, CACHING);
        String slug = String.valueOf(http.pathParam("slug")).strip().toLowerCase(Locale.ROOT);
        Future<Optional<RenderedPage>> found = StatusPageReader.isSlug(slug)
                ? cache.get(context, slug, () -> load(slug))
                : Future.succeededFuture(Optional.empty());
        return found.compose(
                copy -> copy.map(each -> each.replies().get(part))
                        .map(reply -> send(http, reply))
                        .orElseGet(() ->
                                refuse(response, part, 404, "Not found", "There is no status page at this address.")),
                failure -> refuse(
                        response.putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                                .putHeader("Retry-After", String.valueOf(RenderedPageCache.FRESH_FOR.toSeconds())),
                        part,
                        503,
                        "Not available",
                        "This status page cannot be shown right now. Try again in a moment."));
    }

    private Future<Optional<RenderedPage>> load(String slug) {
        return snapshots
                .read(slug)
                .compose(found -> found.isEmpty()
                        ? Future.<Optional<RenderedPage>>succeededFuture(Optional.empty())
                        : context.executeBlocking(
                                () -> Optional.of(RenderedPage.render(PublicView.of(site, found.get(), false))), false))
                .andThen(failures::note);
    }

    private static Future<Void> send(RoutingContext http, RenderedPage.Reply reply) {
        HttpServerResponse response = http.response().putHeader(HttpHeaders.ETAG, reply.tag());
        return String.valueOf(http.request().getHeader(HttpHeaders.IF_NONE_MATCH))
                        .contains(reply.tag())
                ? response.setStatusCode(304).end()
                : response.putHeader(HttpHeaders.CONTENT_TYPE, reply.mediaType())
                        .end(reply.body());
    }

    private Future<Void> refuse(
            HttpServerResponse response, RenderedPage.Part part, int status, String title, String text) {
        response.setStatusCode(status);
        return part == RenderedPage.Part.PAGE
                ? response.putHeader(HttpHeaders.CONTENT_TYPE, RenderedPage.HTML)
                        .end(RenderedPage.html("status/absent", new Absent(site, title, text)))
                : response.putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                        .end(ApiJson.encode(JsonObject.of("error", title.toLowerCase(Locale.ROOT))));
    }
}
