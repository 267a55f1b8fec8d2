package io.pingwheel.web.support;

import io.pingwheel.embedded.support.EventLoop;
import io.vertx.core.Future;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import java.util.List;

/** Sends many pings quickly. */
public final class Crowd {
    private Crowd() {}

    /** Each path is below {@code /ping/}, and each ping must be accepted. */
    public static void ping(Client client, List<String> paths) {
        HttpClientAgent http =
                EventLoop.VERTX.createHttpClient(new io.vertx.core.http.PoolOptions().setHttp1MaxSize(64));
        EventLoop.run(vertx -> Future.all(paths.stream()
                        .map(path -> http.request(new RequestOptions().setAbsoluteURI(client.site() + "/ping/" + path))
                                .compose(request -> request.send()
                                        .expecting(io.vertx.core.http.HttpResponseExpectation.SC_OK)
                                        .compose(HttpClientResponse::body)))
                        .toList())
                .eventually(http::close));
    }
}
