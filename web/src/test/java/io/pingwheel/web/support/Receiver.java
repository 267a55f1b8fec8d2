package io.pingwheel.web.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.Waits;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToIntFunction;

/** A webhook receiver on loopback. */
public final class Receiver implements AutoCloseable {
    /** In place of a status: never answer. */
    public static final int HANG = 0;

    private final HttpServer server;
    private final Queue<Received> attempts = new ConcurrentLinkedQueue<>();
    private volatile Answer answer = new Answer(body -> 200, List.of(), "ok");

    private record Answer(ToIntFunction<String> status, List<String> headers, String text) {}

    /** One request, and the status that it got. */
    public record Received(String method, String uri, MultiMap headers, String body, long atMs, int status) {
        public JsonObject json() {
            return new JsonObject(body);
        }

        /** For the default payload: such as {@code check.down Backup}. */
        public String summary() {
            return json().getString("event") + " "
                    + json().getJsonObject("check").getString("name");
        }
    }

    public Receiver() {
        server = EventLoop.run(vertx -> vertx.createHttpServer()
                .requestHandler(request -> request.body().onSuccess(body -> answer(request, body)))
                .listen(0, "127.0.0.1"));
    }

    public String url() {
        return "http://127.0.0.1:" + server.actualPort() + "/hook";
    }

    /** Headers are given as name, value, name, value. */
    public void answerWith(int newStatus, String... newHeaders) {
        answer = new Answer(body -> newStatus, List.of(newHeaders), "ok");
    }

    public void answerWithText(int newStatus, String text) {
        answer = new Answer(body -> newStatus, List.of(), text);
    }

    /** Chooses each status by the request's body. */
    public void answerBy(ToIntFunction<String> status) {
        answer = new Answer(status, List.of(), "ok");
    }

    public List<Received> attempts() {
        return List.copyOf(attempts);
    }

    /** The requests that got a 200, in order of arrival. */
    public List<Received> accepted() {
        return attempts.stream().filter(each -> each.status() == 200).toList();
    }

    public List<String> summaries() {
        return accepted().stream().map(Received::summary).toList();
    }

    /** Waits until at least this many requests got a 200. */
    public List<Received> awaitAccepted(int count) {
        Waits.until(() -> assertThat(accepted()).hasSizeGreaterThanOrEqualTo(count));
        return accepted();
    }

    @Override
    public void close() {
        server.close().await();
    }

    private void answer(HttpServerRequest request, Buffer body) {
        Answer chosen = answer;
        int answered = chosen.status().applyAsInt(body.toString());
        attempts.add(new Received(
                request.method().name(),
                request.uri(),
                request.headers(),
                body.toString(),
                System.currentTimeMillis(),
                answered));
        if (answered != HANG) {
            List<String> pairs = chosen.headers();
            for (int i = 0; i < pairs.size(); i += 2) {
                request.response().putHeader(pairs.get(i), pairs.get(i + 1));
            }
            request.response().setStatusCode(answered).end(chosen.text());
        }
    }
}
