package io.pingwheel.app.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Waits;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpVersion;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardedTransportTest {
    private static final RequestPace PACE = new RequestPace(Duration.ofMillis(500), 1024);

    private final int port = FreePorts.next();
    private final AtomicInteger refusals = new AtomicInteger();
    private final Vertx vertx = Vertx.builder()
            .withTransport(new GuardedTransport(port, 2, PACE, refusals::incrementAndGet))
            .build();

    @BeforeEach
    void listen() {
        vertx.createHttpServer(ServerOptions.of(Optional.empty()))
                .exceptionHandler(failure -> {})
                .requestHandler(ServerOptions.paced(vertx, PACE, request -> request.body()
                        .onSuccess(body -> request.response().end())))
                .listen(port, "127.0.0.1")
                .await();
    }

    @AfterEach
    void stop() {
        vertx.close().await();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /",
                "GET / HTTP/1.1\r\nA: ",
                "POST / HTTP/1.1\r\nContent-Length: 9999\r\n\r\n",
                "GET / HTTP/1.1\r\n\r\nGET /"
            })
    void tricklingClientIsCutOff(String start) throws IOException {
        try (Socket socket = open(start)) {
            Waits.until(() -> assertThatThrownBy(() -> socket.getOutputStream().write('x'))
                    .isInstanceOf(IOException.class));
        }
    }

    @Test
    void quietConnectionOutlivesTheGraceTime() throws IOException {
        try (Socket socket = open("GET / HTTP/1.1\r\n\r\n")) {
            Waits.sleep(1200);
            socket.getOutputStream().write("GET / HTTP/1.1\r\nConnection: close\r\n\r\n".getBytes(US_ASCII));

            assertThat(new String(socket.getInputStream().readAllBytes(), US_ASCII).split("200 OK"))
                    .hasSize(3);
        }
    }

    @Test
    void stalledHttp2RequestIsCutOffThoughItsConnectionIsLively() {
        HttpClientAgent client = vertx.createHttpClient(
                new HttpClientOptions().setProtocolVersion(HttpVersion.HTTP_2).setHttp2ClearTextUpgrade(false));
        HttpClientRequest stalled =
                client.request(HttpMethod.POST, port, "127.0.0.1", "/").await().setChunked(true);
        stalled.exceptionHandler(failure -> {}).write("x").await();

        Waits.until(() -> {
            stalled.connection().ping(Buffer.buffer(new byte[8]));
            assertThat(stalled.response().failed()).isTrue();
        });
    }

    @Test
    void connectionPastTheLimitIsClosed() throws IOException {
        try (Socket first = open("");
                Socket second = open("");
                Socket third = open("")) {
            assertThat(third.getInputStream().read()).isEqualTo(-1);
            assertThat(refusals).hasValue(1);
            for (Socket kept : List.of(first, second)) {
                kept.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(US_ASCII));
                assertThat(kept.getInputStream().read()).isEqualTo('H');
            }
        }
    }

    private Socket open(String start) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(start.getBytes(US_ASCII));
        return socket;
    }
}
