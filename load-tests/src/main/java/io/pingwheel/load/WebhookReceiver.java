package io.pingwheel.load;

import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpResponseExpectation;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** Takes webhook calls on loopback and notes when they came. Parsing waits, so it delays no later call. */
final class WebhookReceiver implements AutoCloseable {
    private static final int WARM_UP_CALLS = 1_000;

    private record Call(Buffer body, Instant received) {}

    private final Vertx vertx = Vertx.vertx();
    private final BlockingQueue<Call> calls = new LinkedBlockingQueue<>();
    private final Context context = vertx.getOrCreateContext();
    private final HttpClientAgent client = vertx.createHttpClient(new PoolOptions().setHttp1MaxSize(64));
    private final URI url;

    WebhookReceiver() {
        int port = vertx.createHttpServer()
                .requestHandler(request -> request.body().onSuccess(body -> {
                    calls.add(new Call(body, Instant.now()));
                    request.response().end();
                }))
                .listen(0, "127.0.0.1")
                .await()
                .actualPort();
        url = URI.create("http://127.0.0.1:" + port + "/");
    }

    /** Keeps this JVM's own class loading out of the server's figures. */
    void warmUp() throws IOException, InterruptedException {
        Http http = new Http(url);
        for (int i = 0; i < WARM_UP_CALLS; i++) {
            Http.send(http.request("").POST(HttpRequest.BodyPublishers.ofString("{}")))
                    .text();
            pingLater(url).join();
        }
        calls.clear();
    }

    /** Sends a ping from this event loop, which takes far less of the shared cores than the JDK's client would. */
    CompletableFuture<?> pingLater(URI pingUrl) {
        Promise<Buffer> reply = Promise.promise();
        context.runOnContext(here -> client.request(
                        HttpMethod.GET, pingUrl.getPort(), pingUrl.getHost(), pingUrl.getRawPath())
                .compose(request ->
                        request.send().expecting(HttpResponseExpectation.SC_OK).compose(HttpClientResponse::body))
                .onComplete(reply));
        return reply.future().toCompletionStage().toCompletableFuture();
    }

    URI url() {
        return url;
    }

    int count() {
        return calls.size();
    }

    /** Removes and returns the alerts received so far. */
    List<Alert> take() {
        List<Call> taken = new ArrayList<>();
        calls.drainTo(taken);
        return taken.stream().map(WebhookReceiver::parse).toList();
    }

    private static Alert parse(Call call) {
        JsonObject body = call.body().toJsonObject();
        return new Alert(body.getString("event"), body.getJsonObject("check").getString("name"), call.received());
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
