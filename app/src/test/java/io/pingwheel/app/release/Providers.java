package io.pingwheel.app.release;

import io.pingwheel.embedded.support.EventLoop;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The one loopback server that all HTTP channels of the fixture send to. The first segment of a path is the channel's
 * name. It answers as PagerDuty does for the channel {@code pd}, and as Slack does for the others.
 */
public final class Providers implements AutoCloseable {
    private final Queue<Request> accepted = new ConcurrentLinkedQueue<>();
    private final Map<String, Integer> refusals = new ConcurrentHashMap<>();
    private final HttpServer server = EventLoop.run(vertx -> vertx.createHttpServer()
            .requestHandler(request -> request.body().onSuccess(body -> answer(request, body)))
            .listen(0, "127.0.0.1"));

    /** A request that was accepted. */
    public record Request(String channel, String body) {
        public JsonObject json() {
            return new JsonObject(body);
        }
    }

    /** The requests of one channel that were accepted, in order of arrival. */
    public List<Request> acceptedFrom(String channel) {
        return accepted.stream()
                .filter(request -> request.channel().equals(channel))
                .toList();
    }

    int port() {
        return server.actualPort();
    }

    String url(String channel) {
        return "http://127.0.0.1:" + port() + "/" + channel;
    }

    void refuse(String channel, int status) {
        refusals.put(channel, status);
    }

    @Override
    public void close() {
        server.close().await();
    }

    private void answer(HttpServerRequest request, Buffer body) {
        String channel = request.path().split("/", -1)[1];
        if (refusals.containsKey(channel)) {
            request.response().setStatusCode(refusals.get(channel)).end();
            return;
        }
        accepted.add(new Request(channel, body.toString()));
        if (channel.equals("pd")) {
            JsonObject reply = JsonObject.of("status", "success", "message", "Event processed")
                    .put("dedup_key", body.toJsonObject().getString("dedup_key"));
            request.response()
                    .setStatusCode(202)
                    .putHeader("Content-Type", "application/json")
                    .end(reply.encode());
        } else {
            request.response().end("ok");
        }
    }
}
