package io.pingwheel.evaluator.monitor;

import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.net.ContentTypes;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.outbound.Lookup;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import java.nio.charset.StandardCharsets;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLPeerUnverifiedException;

/** One poll of a monitor, with its redirects. */
final class MonitorPoll {
    private static final int REDIRECTS_MAX = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final GuardedHttp http;
    private final Monitor monitor;
    private final long startNanos = System.nanoTime();
    private long waitedNanos;
    private boolean turnedAway;
    private String address = "";

    /** What one reply leads to. */
    private sealed interface Step {}

    private record Redirect(int status, String location) implements Step {}

    private record Verdict(boolean healthy, String text) implements Step {}

    MonitorPoll(GuardedHttp http, Monitor monitor) {
        this.http = http;
        this.monitor = monitor;
    }

    /** Gives a ping even if the server fails or never answers. The future fails only if a lookup was never started. */
    Future<Ping> run() {
        HttpUrl url = HttpUrl.parse(monitor.url());
        return request(url, HttpMethod.valueOf(monitor.method().name()), 0).transform(result -> {
            if (turnedAway) {
                return Future.failedFuture(result.cause());
            }
            Verdict verdict = result.succeeded()
                    ? result.result()
                    : new Verdict(false, String.valueOf(result.cause().getMessage()));
            byte[] body =
                    verdict.healthy() ? new byte[0] : (url + ": " + verdict.text()).getBytes(StandardCharsets.UTF_8);
            Origin origin = new Origin(
                    Origin.Scheme.MONITOR, monitor.method().name(), address, verdict.healthy() ? verdict.text() : "");
            return Future.succeededFuture(new Ping(
                    verdict.healthy() ? Signal.SUCCESS : Signal.FAIL,
                    Ping.NO_EXIT_STATUS,
                    null,
                    elapsed().toMillis(),
                    origin,
                    body));
        });
    }

    /** A wait behind other lookups is not the URL's fault, so it counts neither for the timeout nor as response time. */
    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos - waitedNanos);
    }

    private Future<Verdict> request(HttpUrl url, HttpMethod method, int redirects) {
        long askedNanos = System.nanoTime();
        Lookup lookup = http.lookUp(url);
        return lookup.begun()
                .andThen(turn -> {
                    waitedNanos += System.nanoTime() - askedNanos;
                    turnedAway = turn.failed();
                })
                .compose(begun -> send(url, lookup, method, redirects));
    }

    private Future<Verdict> send(HttpUrl url, Lookup lookup, HttpMethod method, int redirects) {
        Duration timeout = Duration.ofSeconds(monitor.timeoutSeconds());
        // Each poll opens a new connection, so that it sees what a new client would, including the current certificate.
        HttpCall call = HttpCall.of(method, url, Buffer.buffer())
                .header("Connection", "close")
                .header("Accept", "*/*");
        return http.send(call, lookup, redirects == 0 ? timeout : timeout.minus(elapsed()), this::read)
                .compose(step -> {
                    if (!(step instanceof Redirect redirect)) {
                        return Future.succeededFuture((Verdict) step);
                    }
                    if (redirects == REDIRECTS_MAX) {
                        return Future.succeededFuture(new Verdict(false, "more than " + REDIRECTS_MAX + " redirects"));
                    }
                    try {
                        boolean keepsMethod = redirect.status() >= 307 || !method.equals(HttpMethod.POST);
                        return request(
                                url.resolve(redirect.location()), keepsMethod ? method : HttpMethod.GET, redirects + 1);
                    } catch (IllegalArgumentException e) {
                        return Future.succeededFuture(
                                new Verdict(false, "it redirects to something that " + e.getMessage()));
                    }
                });
    }

    private Future<Step> read(HttpClientResponse response) {
        HttpConnection connection = response.request().connection();
        address = Objects.requireNonNullElse(connection.remoteAddress().hostAddress(), "");
        int status = response.statusCode();
        boolean accepted = monitor.statuses().accepts(status);
        String location = response.getHeader(HttpHeaders.LOCATION);
        Optional<String> certificateFault = certificateFault(connection);
        Promise<Step> step = Promise.promise();
        response.exceptionHandler(step::tryFail);
        if (certificateFault.isPresent()) {
            step.complete(new Verdict(false, certificateFault.get()));
        } else if (!accepted && location != null && REDIRECTS.contains(status)) {
            step.complete(new Redirect(status, location));
        } else if (accepted && monitor.contains().isEmpty()) {
            step.complete(new Verdict(true, "Status " + status));
        } else {
            BodySearch search = new BodySearch(
                    accepted ? monitor.contains() : "",
                    ContentTypes.charsetOf(
                            Objects.requireNonNullElse(response.getHeader(HttpHeaders.CONTENT_TYPE), "")));
            response.handler(piece -> {
                        if (!search.take(piece)) {
                            step.tryComplete(judge(status, search));
                        }
                    })
                    .endHandler(ended -> step.tryComplete(judge(status, search)));
        }
        return step.future().andThen(done -> connection.close());
    }

    private Verdict judge(int status, BodySearch search) {
        if (monitor.statuses().accepts(status) && search.isFound()) {
            return new Verdict(true, "Status " + status);
        }
        String reason = monitor.statuses().accepts(status)
                ? "the body lacks '" + monitor.contains() + "'"
                : "status " + status + " instead of " + monitor.statuses();
        return new Verdict(false, (reason + "\n\n" + search.start()).strip());
    }

    private Optional<String> certificateFault(HttpConnection connection) {
        try {
            return connection.isSsl() && connection.peerCertificates().get(0) instanceof X509Certificate own
                    ? monitor.judgeCertificate(own.getNotAfter().toInstant().toEpochMilli(), System.currentTimeMillis())
                    : Optional.empty();
        } catch (SSLPeerUnverifiedException e) {
            return Optional.of("it showed no certificate");
        }
    }
}
