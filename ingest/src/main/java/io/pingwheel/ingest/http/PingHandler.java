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
import io.pingwheel.ingest.directory.Finding;
import io.pingwheel.store.check.Provisioning;
import io.pingwheel.store.format.JobReport;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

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
                Replies.preflight(request);
                return true;
            }
            PingQuery query = PingQuery.parse(request.query());
            Origin origin = origins.of(request);
            uploads.read(request)
                    .compose(body -> accept(path.target(), query, ping(path, query, origin, body)))
                    .onComplete(
                            created -> Replies.accepted(request, created), failure -> Replies.refuse(request, failure));
        } catch (Refusal refusal) {
            Replies.refuse(request, refusal);
        }
        return true;
    }

    private static Ping ping(PingPath path, PingQuery query, Origin origin, byte[] body) {
        Verdict verdict = path.verdict().or(query.verdict());
        JobReport report = JobReport.read(body);
        return new Ping(
                Origins.isPreviewRobot(origin) ? Signal.IGNORED : verdict.signal(),
                verdict.exitStatus() == Ping.NO_EXIT_STATUS ? report.exitStatus() : verdict.exitStatus(),
                query.runId(),
                query.durationMs() == Millis.NONE ? report.durationMs() : query.durationMs(),
                origin,
                body.length == 0 ? query.output() : body);
    }

    /** Gives whether the ping created its check. */
    private Future<Boolean> accept(PingPath.Target target, PingQuery query, Ping ping) {
        long arrivedNanos = System.nanoTime();
        if (target instanceof PingPath.BySlug named) {
            return intake.finder()
                    .find(named.pingKey(), CheckFinder.KeyCase.EXACT, named.slug())
                    .compose(finding ->
                            settle(finding, named, query.create().filter(any -> ping.signal() != Signal.IGNORED)))
                    .compose(found ->
                            intake.accept(found.check(), ping, arrivedNanos).map(found.created()));
        }
        UUID uuid = ((PingPath.ByUuid) target).uuid();
        // If PostgreSQL could not say whether the check exists, the evaluator will.
        return intake.finder()
                .find(uuid)
                .compose(finding -> finding instanceof Finding.Missing
                        ? Future.failedFuture(Refusal.notFound())
                        : intake.accept(uuid, ping, arrivedNanos).map(false));
    }

    private Future<Provisioning.Provisioned> settle(
            Finding finding, PingPath.BySlug named, Optional<Declaration> create) {
        if (finding instanceof Finding.Found found) {
            return Future.succeededFuture(
                    new Provisioning.Provisioned(found.check().uuid(), false));
        }
        if (finding instanceof Finding.Ambiguous) {
            throw new Refusal(409, "ambiguous slug");
        }
        if (!(finding instanceof Finding.Missing missing)) {
            throw Refusal.unavailable();
        }
        if (create.isEmpty() || missing.projectId().isEmpty()) {
            throw Refusal.notFound();
        }
        if (named.slug().length() > Slugs.LENGTH_MAX) {
            throw new Refusal(400, "invalid url format: the slug is longer than " + Slugs.LENGTH_MAX + " characters");
        }
        return intake.provision(missing.projectId().getAsLong(), create.get().settings(named.slug()));
    }
}
