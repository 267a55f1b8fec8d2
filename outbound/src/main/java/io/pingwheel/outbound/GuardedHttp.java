package io.pingwheel.outbound;

import io.pingwheel.core.Failures;
import io.pingwheel.core.Words;
import io.pingwheel.core.net.AddressGuard;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.ProxyOptions;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Sends requests to users' URLs: only to addresses that the guard allows, within a time limit, reading a bounded part
 * of the reply, and following no redirect. It has its own connections, and belongs to one event loop.
 */
public final class GuardedHttp {
    private static final int CONNECT_TIMEOUT_MS = 5000;
    private static final int KEEP_ALIVE_SECONDS = 4;
    private static final int CONNECTIONS_PER_SERVER_MAX = 4096;
    private static final int REPLY_BYTES_MAX = 64 * 1024;
    private static final String TOO_LATE = "the time was up before the request could be sent";

    private final Vertx vertx;
    private final GuardedResolver resolver;
    private final Optional<ProxyOptions> proxy;
    private final Duration timeout;
    private final HttpClientAgent client;

    public GuardedHttp(Vertx vertx, GuardedResolver resolver, Optional<HttpUrl> proxy, Duration timeout) {
        this.proxy = proxy.map(GuardedHttp::proxyOptions);
        this.vertx = vertx;
        this.resolver = resolver;
        this.timeout = timeout;
        // Callers bound their own requests. A small pool would let a hanging URL hold up others on the same server.
        // Connections are dropped before the five seconds after which many servers drop them under a request.
        client = vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout(CONNECT_TIMEOUT_MS).setKeepAliveTimeout(KEEP_ALIVE_SECONDS),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_SERVER_MAX));
    }

    private GuardedHttp(GuardedHttp shared, long projectId) {
        vertx = shared.vertx;
        resolver = shared.resolver.forProject(projectId);
        proxy = shared.proxy;
        timeout = shared.timeout;
        client = shared.client;
    }

    /** The same client with the same connections, whose lookups count towards the project's share. */
    public GuardedHttp forProject(long projectId) {
        return new GuardedHttp(this, projectId);
    }

    /** Succeeds with any reply, whatever its status. Fails only with {@link OutboundException}. */
    public Future<HttpReply> send(HttpCall call) {
        return send(call, lookUp(call.url()), timeout, GuardedHttp::readStart);
    }

    /** For a caller whose time limit must not run while the lookup waits for its turn. */
    public Lookup lookUp(HttpUrl url) {
        return resolver.lookUp(url.host());
    }

    /**
     * Sends with a time limit of its own, within which the reader takes what it wants of the reply.
     *
     * @param lookup that of the call's URL
     */
    public <T> Future<T> send(
            HttpCall call, Lookup lookup, Duration limit, Function<HttpClientResponse, Future<T>> reader) {
        Promise<T> reply = Promise.promise();
        long limitMs = Math.max(1, limit.toMillis());
        long timer = vertx.setTimer(
                limitMs,
                fired -> reply.tryFail(
                        new OutboundException(awaited(call, lookup) + " within " + Words.duration(limitMs))));
        lookup.addresses()
                .transform(addresses -> reply.future().isComplete()
                        ? Future.<HttpClientRequest>failedFuture(TOO_LATE)
                        : route(call, addresses))
                .compose(request -> exchange(request, call, reply.future()))
                .compose(reader)
                .onSuccess(reply::tryComplete)
                .onFailure(failure -> reply.tryFail(
                        failure instanceof OutboundException
                                ? failure
                                : new OutboundException(Failures.describe(failure))));
        return reply.future().andThen(result -> vertx.cancelTimer(timer));
    }

    public Future<Void> close() {
        return client.close();
    }

    private static String awaited(HttpCall call, Lookup lookup) {
        if (!lookup.begun().isComplete()) {
            return "other lookups were ahead, so that of " + call.url().host() + " did not start";
        }
        return lookup.addresses().isComplete()
                ? "no reply"
                : "the name " + call.url().host() + " did not resolve";
    }

    /** The proxy gets public hosts, and those that only it can resolve. Allowed private ones are reached directly. */
    private Future<HttpClientRequest> route(HttpCall call, AsyncResult<List<InetAddress>> addresses) {
        boolean outside = addresses.succeeded()
                ? addresses.result().stream().allMatch(AddressGuard.PUBLIC_ONLY::allows)
                : addresses.cause() instanceof OutboundException.UnknownHost;
        if (proxy.isPresent() && outside) {
            return client.request(options(call).setProxyOptions(proxy.get()));
        }
        return addresses.succeeded() ? connect(call, addresses.result(), 0) : Future.failedFuture(addresses.cause());
    }

    private static ProxyOptions proxyOptions(HttpUrl url) {
        ProxyOptions options = new ProxyOptions().setHost(url.host()).setPort(url.port());
        String[] credentials = url.userInfo().split(":", 2);
        return credentials.length == 2 ? options.setUsername(credentials[0]).setPassword(credentials[1]) : options;
    }

    private static RequestOptions options(HttpCall call) {
        HttpUrl url = call.url();
        return new RequestOptions()
                .setHost(url.host())
                .setPort(url.port())
                .setSsl(url.tls())
                .setMethod(call.method())
                .setURI(url.target())
                .setFollowRedirects(false);
    }

    private Future<HttpClientRequest> connect(HttpCall call, List<InetAddress> addresses, int index) {
        SocketAddress server = SocketAddress.inetSocketAddress(
                call.url().port(), addresses.get(index).getHostAddress());
        Future<HttpClientRequest> request = client.request(options(call).setServer(server));
        return index + 1 == addresses.size()
                ? request
                : request.recover(failure -> connect(call, addresses, index + 1));
    }

    private static Future<HttpClientResponse> exchange(HttpClientRequest request, HttpCall call, Future<?> reply) {
        request.exceptionHandler(failure -> {}); // The response's future carries the same failure.
        reply.onFailure(failure -> request.connection().close());
        if (reply.isComplete()) {
            return Future.failedFuture(TOO_LATE);
        }
        if (!call.url().userInfo().isEmpty() && !call.headers().contains(HttpHeaders.AUTHORIZATION)) {
            call.basicAuth(call.url().userInfo());
        }
        request.putHeader(HttpHeaders.USER_AGENT, "Pingwheel");
        call.headers().forEach(header -> request.putHeader(header.getKey(), header.getValue()));
        return call.method().equals(HttpMethod.GET) || call.method().equals(HttpMethod.HEAD)
                ? request.send()
                : request.send(call.body());
    }

    private static Future<HttpReply> readStart(HttpClientResponse response) {
        Promise<HttpReply> reply = Promise.promise();
        Buffer body = Buffer.buffer();
        Runnable finish = () -> reply.tryComplete(new HttpReply(response.statusCode(), response.headers(), body));
        response.handler(piece -> {
            body.appendBuffer(piece, 0, Math.min(piece.length(), REPLY_BYTES_MAX - body.length()));
            if (body.length() == REPLY_BYTES_MAX) {
                finish.run();
                response.request().connection().close();
            }
        });
        // The status has arrived, so a body that breaks off does not undo it.
        response.end().onComplete(ended -> finish.run());
        return reply.future();
    }
}
