package io.pingwheel.ingest.http;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.ping.BodyKeeper;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.ingest.Intake;
import io.pingwheel.ingest.directory.Finding;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Takes pings over HTTP, ahead of any router. It belongs to one event loop. */
public final class PingHandler {
    private final Intake intake;
    private final String basePath;

    /** The base path is that of the site root: empty, or with a slash at its start and none at its end. */
    public PingHandler(Intake intake, String basePath) {
        this.intake = intake;
        this.basePath = basePath;
    }

    /** Answers the request and returns true if its URL is a ping's. */
    public boolean handle(HttpServerRequest request) {
        String path = request.path();
        if (path == null || !path.startsWith(basePath)) {
            return false;
        }
        try {
            PingUrl url = PingUrl.parse(path.substring(basePath.length()));
            if (url == null) {
                return false;
            }
            UUID runId = runId(request);
            BodyKeeper body = new BodyKeeper();
            request.handler(piece -> body.append(piece.getBytes()));
            request.endHandler(ended -> accept(
                    request,
                    url.check(),
                    new Ping(url.signal(), url.exitStatus(), runId, Millis.NONE, origin(request), body.body())));
        } catch (Refusal refusal) {
            Replies.refuse(request, refusal);
        }
        return true;
    }

    private void accept(HttpServerRequest request, UUID check, Ping ping) {
        long arrivedNanos = System.nanoTime();
        intake.finder().find(check).onSuccess(finding -> {
            if (finding instanceof Finding.Missing) {
                Replies.refuse(request, Refusal.notFound());
            } else {
                // If PostgreSQL could not say whether the check exists, the evaluator will.
                intake.accept(check, ping, arrivedNanos)
                        .onComplete(stored -> Replies.ok(request), failure -> Replies.unavailable(request));
            }
        });
    }

    private static @Nullable UUID runId(HttpServerRequest request) {
        if (request.query() == null) {
            return null;
        }
        String text;
        try {
            text = request.getParam("rid");
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "invalid url format: a % in the query is not followed by two hex digits");
        }
        UUID runId = text == null ? null : Uuids.parse(text);
        if (text != null && runId == null) {
            throw new Refusal(400, "invalid uuid format");
        }
        return runId;
    }

    private static Origin origin(HttpServerRequest request) {
        return new Origin(
                request.isSSL() ? Origin.Scheme.HTTPS : Origin.Scheme.HTTP,
                request.method().name(),
                request.remoteAddress().hostAddress(),
                Objects.requireNonNullElse(request.getHeader(HttpHeaders.USER_AGENT), ""));
    }
}
