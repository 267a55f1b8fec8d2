package io.pingwheel.ingest.http;

import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.ingest.Intake;
import io.pingwheel.ingest.directory.CheckFinder;
import io.pingwheel.ingest.directory.LookupResult;
import io.pingwheel.store.edit.Provisioning;
import io.pingwheel.store.format.JobReport;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Optional;

/** Takes pings over HTTP, ahead of any router. It belongs to one event loop. */
public final class PingHandler {
    private final Intake intake;
    private final String basePath;
    private final Origins origins;
    private final Uploads uploads = new Uploads();

    public PingHandler(Intake intake, SiteRoot site, List<AddressRange> trustedProxies) {
        this.intake = intake;
        basePath = site.path() + "/";
        origins = new Origins(trustedProxies);
    }

    /** Whether the request's path is that of a ping. */
    public static boolean isPing(HttpServerRequest request, SiteRoot site) {
        String basePath = site.path() + "/";
        String fullPath = request.path();
        try {
            return fullPath != null
                    && fullPath.startsWith(basePath)
                    && PingPath.parse(fullPath.substring(basePath.length())) != null;
        } catch (PingRefusal malformed) {
            return false;
        }
    }

    /** Answers the request and returns true if its URL is a ping's. */
    public boolean handle(HttpServerRequest request) {
        String fullPath = request.path();
        if (fullPath == null || !fullPath.startsWith(basePath)) {
            return false;
        }
        try {
            PingPath path = PingPath.parse(fullPath.substring(basePath.length()));
            if (path == null) {
                return false;
            }
            if (request.method().equals(HttpMethod.OPTIONS)) {
                PingReplies.preflight(request);
                return true;
            }
            take(request, path, PingQuery.parse(request.query()))
                    .onComplete(
                            created -> PingReplies.accepted(request, created),
                            failure -> PingReplies.refuse(request, failure));
        } catch (PingRefusal refusal) {
            PingReplies.refuse(request, refusal);
        }
        return true;
    }

    private static Ping ping(PingPath path, PingQuery query, Origin origin, byte[] body) {
        PathSignal pathSignal = path.pathSignal().or(query.pathSignal());
        JobReport report = JobReport.read(body);
        return new Ping(
                Origins.isPreviewRobot(origin) ? Signal.IGNORED : pathSignal.signal(),
                pathSignal.exitStatus() == Ping.NO_EXIT_STATUS ? report.exitStatus() : pathSignal.exitStatus(),
                query.runId(),
                query.durationMs() == Millis.NONE ? report.durationMs() : query.durationMs(),
                origin,
                body.length == 0 ? query.output() : body);
    }

    /** Gives whether the ping created its check. */
    private Future<Boolean> take(HttpServerRequest request, PingPath path, PingQuery query) {
        Origin origin = origins.of(request);
        Future<LookupResult> lookup = find(path.target());
        // The body is dropped if no check matches, so that a stranger cannot use up the budget for uploads.
        return uploads.read(request, () -> lookup.succeeded() && isNoCheck(lookup.result(), query))
                .transform(body -> {
                    long arrivedMs = intake.nowMs();
                    if (body.succeeded()) {
                        Ping ping = ping(path, query, origin, body.result());
                        return lookup.compose(found -> accept(path.target(), found, query, ping, arrivedMs));
                    }
                    return PingRefusal.isUnavailable(body.cause())
                            ? lookup.compose(found -> refuseUpload(path.target(), found, query, arrivedMs))
                            : Future.failedFuture(body.cause());
                });
    }

    private Future<LookupResult> find(PingPath.Target target) {
        return target instanceof PingPath.BySlug named
                ? intake.finder().find(named.pingKey(), CheckFinder.KeyCase.EXACT, named.slug())
                : intake.finder().find(((PingPath.ByUuid) target).uuid());
    }

    private static boolean isNoCheck(LookupResult lookup, PingQuery query) {
        return lookup instanceof LookupResult.Missing missing
                && (query.create().isEmpty() || missing.projectId().isEmpty());
    }

    private Future<Boolean> refuseUpload(PingPath.Target target, LookupResult lookup, PingQuery query, long arrivedMs) {
        if (isNoCheck(lookup, query)) {
            return Future.failedFuture(PingRefusal.notFound());
        }
        if (lookup instanceof LookupResult.Found found) {
            intake.refusals().byLimit(found.check().uuid(), arrivedMs);
        } else if (target instanceof PingPath.ByUuid named) {
            intake.refusals().byLimit(named.uuid(), arrivedMs);
        } else {
            intake.refusals().byLimit(arrivedMs);
        }
        return Future.failedFuture(PingRefusal.unavailable());
    }

    private Future<Boolean> accept(
            PingPath.Target target, LookupResult lookup, PingQuery query, Ping ping, long arrivedMs) {
        if (target instanceof PingPath.BySlug named) {
            return findOrCreate(lookup, named, query.create().filter(any -> ping.signal() != Signal.IGNORED))
                    .andThen(settled -> {
                        if (settled.failed() && PingRefusal.isUnavailable(settled.cause())) {
                            intake.refusals().byLimit(arrivedMs);
                        }
                    })
                    .compose(found ->
                            intake.accept(found.check(), ping, arrivedMs).map(found.created()));
        }
        // If PostgreSQL could not say whether the check exists, the evaluator will.
        return lookup instanceof LookupResult.Missing
                ? Future.failedFuture(PingRefusal.notFound())
                : intake.accept(((PingPath.ByUuid) target).uuid(), ping, arrivedMs)
                        .map(false);
    }

    private Future<Provisioning.Provisioned> findOrCreate(
            LookupResult lookup, PingPath.BySlug named, Optional<DeclaredSettings> create) {
        if (lookup instanceof LookupResult.Found found) {
            return Future.succeededFuture(
                    new Provisioning.Provisioned(found.check().uuid(), false));
        }
        if (lookup instanceof LookupResult.Ambiguous) {
            return Future.failedFuture(new PingRefusal(409, "ambiguous slug"));
        }
        if (!(lookup instanceof LookupResult.Missing missing)) {
            return Future.failedFuture(PingRefusal.unavailable());
        }
        if (create.isEmpty() || missing.projectId().isEmpty()) {
            return Future.failedFuture(PingRefusal.notFound());
        }
        if (named.slug().length() > Slugs.LENGTH_MAX) {
            return Future.failedFuture(new PingRefusal(
                    400, "invalid url format: the slug is longer than " + Slugs.LENGTH_MAX + " characters"));
        }
        return intake.provision(missing.projectId().getAsLong(), create.get().settings(named.slug()));
    }
}
