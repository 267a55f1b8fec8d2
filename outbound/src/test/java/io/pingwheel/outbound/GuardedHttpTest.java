package io.pingwheel.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.net.IpAddresses;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class GuardedHttpTest {
    private static final Vertx VERTX = Vertx.vertx();
    private static final AddressGuard LOOPBACK = new AddressGuard(AddressRange.parseAll("127.0.0.0/8"));

    private Optional<HttpUrl> proxy = Optional.empty();
    private Future<List<InetAddress>> lookup = Future.succeededFuture(List.of(IpAddresses.parse("127.0.0.1")));
    private final List<String> seen = new CopyOnWriteArrayList<>();
    private Handler<HttpServerRequest> behaviour = request -> request.response().end("hello");
    private final HttpServer server = VERTX.createHttpServer()
            .requestHandler(request -> {
                seen.add(request.getHeader("Host") + request.uri() + " " + request.getHeader("Authorization"));
                behaviour.handle(request);
            })
            .listen(0, "127.0.0.1")
            .await();

    @AfterAll
    static void stop() {
        VERTX.close().await();
    }

    @Test
    void requestGoesToTheAddressThatWasCheckedUnderItsName() {
        HttpReply reply = send(LOOPBACK, "me:p%40ss@", Duration.ofSeconds(10));

        assertThat(reply.body()).hasToString("hello");
        assertThat(seen).containsExactly("hooks.invalid:" + server.actualPort() + "/secret Basic bWU6cEBzcw==");
    }

    @Test
    void nameThatResolvesToAPrivateAddressIsNotConnectedTo() {
        assertThatThrownBy(() -> send(AddressGuard.PUBLIC_ONLY, "", Duration.ofSeconds(10)))
                .hasMessage("hooks.invalid is a private address; PINGWHEEL_ALLOW_PRIVATE_TARGETS can allow it");
        assertThat(seen).isEmpty();
    }

    @Test
    void onlyTheAllowedAddressesOfANameAreOffered() {
        List<InetAddress> answers = List.of(IpAddresses.parse("10.0.0.1"), IpAddresses.parse("127.0.0.1"));
        GuardedResolver resolver = new GuardedResolver(LOOPBACK, host -> Future.succeededFuture(answers));

        assertThat(resolver.resolve("hooks.invalid").result()).containsExactly(answers.get(1));
    }

    @Test
    void proxyGetsANameThatOnlyItCanResolve() {
        proxy = Optional.of(HttpUrl.parse("http://me:pw@127.0.0.1:" + server.actualPort()));
        lookup = Future.failedFuture("no such host");
        behaviour = request -> request.response().end(request.uri() + " " + request.getHeader("Proxy-Authorization"));

        assertThat(send(AddressGuard.PUBLIC_ONLY, "", Duration.ofSeconds(10)).body())
                .hasToString("http://hooks.invalid:" + server.actualPort() + "/secret Basic bWU6cHc=");
    }

    @Test
    void proxyIsNoWayToAPrivateAddress() {
        proxy = Optional.of(HttpUrl.parse("http://127.0.0.1:" + server.actualPort()));

        assertThatThrownBy(() -> send(AddressGuard.PUBLIC_ONLY, "", Duration.ofSeconds(10)))
                .hasMessageContaining("private address");
        assertThat(seen).isEmpty();
    }

    @Test
    void redirectIsNotFollowed() {
        behaviour = request -> request.response()
                .setStatusCode(307)
                .putHeader("Location", "/other")
                .end();

        assertThat(send(LOOPBACK, "", Duration.ofSeconds(10)).status()).isEqualTo(307);
        assertThat(seen).hasSize(1);
    }

    @Test
    void endlessReplyIsCut() {
        behaviour = request -> request.response().setChunked(true).write("x".repeat(1_000_000));

        assertThat(send(LOOPBACK, "", Duration.ofSeconds(10)).body().length()).isEqualTo(65_536);
    }

    @Test
    void silentServerTimesOut() {
        behaviour = request -> {};

        assertThatThrownBy(() -> send(LOOPBACK, "", Duration.ofMillis(200))).hasMessage("no reply within 200 ms");
    }

    private HttpReply send(AddressGuard guard, String userInfo, Duration timeout) {
        GuardedResolver resolver = new GuardedResolver(guard, host -> lookup);
        HttpUrl url = HttpUrl.parse("http://" + userInfo + "hooks.invalid:" + server.actualPort() + "/secret");
        GuardedHttp http = new GuardedHttp(VERTX, resolver, proxy, timeout);
        Promise<HttpReply> reply = Promise.promise();
        VERTX.runOnContext(ignored -> http.send(HttpCall.postJson(url, new JsonObject()))
                .eventually(http::close)
                .onComplete(reply));
        return reply.future().await();
    }
}
