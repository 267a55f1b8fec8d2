package io.pingwheel.notifier.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A provider on loopback. Its rules decide what it takes, and a test can make it answer otherwise. */
public final class StandIn implements AutoCloseable {
    private final HttpServer server;
    private final Function<Request, Reply> rules;
    private final List<Exchange> exchanges = new CopyOnWriteArrayList<>();
    private final Queue<Reply> scripted = new ConcurrentLinkedQueue<>();

    /** What was sent. */
    public record Request(String method, String path, MultiMap query, MultiMap headers, Buffer body) {
        public JsonObject json() {
            return body.toJsonObject();
        }

        /** The fields of a form-encoded body. */
        public Map<String, String> form() {
            return Arrays.stream(body.toString().split("&"))
                    .map(pair -> pair.split("=", 2))
                    .collect(Collectors.toMap(
                            pair -> URLDecoder.decode(pair[0], UTF_8), pair -> URLDecoder.decode(pair[1], UTF_8)));
        }
    }

    /** What is answered. Headers are given as name, value, name, value. */
    public record Reply(int status, String body, String... headers) {}

    private record Exchange(Request request, Reply reply) {}

    /** Rules that throw, as a failed assertion does, answer 400 with the reason. */
    public StandIn(Function<Request, Reply> rules) {
        this.rules = rules;
        server = TestContext.onLoop(() -> TestContext.VERTX
                .createHttpServer(new HttpServerOptions().setMaxInitialLineLength(65_536))
                .requestHandler(request -> request.body().onSuccess(body -> answer(request, body)))
                .listen(0, "127.0.0.1"));
    }

    /** Without a slash at its end. */
    public String url() {
        return "http://127.0.0.1:" + server.actualPort();
    }

    /** The next request gets this reply, whatever the rules say. */
    public void answerNext(int status, String body, String... headers) {
        scripted.add(new Reply(status, body, headers));
    }

    public List<Request> requests() {
        return exchanges.stream().map(Exchange::request).toList();
    }

    public Request last() {
        return requests().get(requests().size() - 1);
    }

    /** The bodies of the replies that were no success. */
    public List<String> refusals() {
        return exchanges.stream()
                .map(Exchange::reply)
                .filter(reply -> reply.status() >= 300)
                .map(Reply::body)
                .toList();
    }

    @Override
    public void close() {
        server.close().await();
    }

    private void answer(HttpServerRequest http, Buffer body) {
        Request request = new Request(http.method().name(), http.path(), http.params(), http.headers(), body);
        Reply reply;
        try {
            reply = scripted.isEmpty() ? rules.apply(request) : scripted.remove();
        } catch (RuntimeException | AssertionError e) {
            reply = new Reply(400, e.toString());
        }
        exchanges.add(new Exchange(request, reply));
        for (int i = 0; i < reply.headers().length; i += 2) {
            http.response().putHeader(reply.headers()[i], reply.headers()[i + 1]);
        }
        http.response().setStatusCode(reply.status()).end(reply.body());
    }
}
