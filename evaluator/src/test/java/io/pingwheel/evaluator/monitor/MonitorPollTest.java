package io.pingwheel.evaluator.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.net.IpAddresses;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MonitorPollTest {
    private final Vertx vertx = Vertx.vertx();
    private final Promise<List<InetAddress>> deadAnswer = Promise.promise();
    private final GuardedResolver resolver = GuardedResolver.queued(
            new AddressGuard(AddressRange.parseAll("127.0.0.0/8")),
            host -> host.endsWith(".dead.test")
                    ? deadAnswer.future()
                    : Future.succeededFuture(List.of(IpAddresses.parse("127.0.0.1"))));
    private final GuardedHttp http = new GuardedHttp(vertx, resolver, Optional.empty(), Duration.ofSeconds(60));
    private final HttpServer site = vertx.createHttpServer()
            .requestHandler(request -> request.response().end())
            .listen(0, "127.0.0.1")
            .await();

    @AfterEach
    void stop() {
        vertx.close().await();
    }

    @Test
    void nameThatDoesNotResolveInTimeIsAFailure() {
        Ping ping = onLoop(() -> visit("shop.dead.test", 1));

        assertThat(ping.signal()).isEqualTo(Signal.FAIL);
        assertThat(new String(ping.body(), UTF_8)).endsWith("the name shop.dead.test did not resolve within 1 second");
    }

    @Test
    void waitForALookupLongerThanTheTimeoutIsNoFailure() {
        Ping ping = onLoop(() -> {
            IntStream.range(0, 200).forEach(number -> resolver.resolve("h" + number + ".dead.test"));
            vertx.setTimer(3200, fired -> deadAnswer.fail("no name server answered"));
            return visit("shop.test", 3);
        });

        assertThat(deadAnswer.future().isComplete()).as("it had to wait").isTrue();
        assertThat(ping.signal()).isEqualTo(Signal.SUCCESS);
        assertThat(ping.durationMs()).isLessThan(3200);
    }

    private Future<Ping> visit(String host, int timeoutSeconds) {
        String url = "http://" + host + ":" + site.actualPort() + "/";
        return new MonitorPoll(
                        http, new Monitor(url, 60, Monitor.Method.GET, StatusCodes.SUCCESSFUL, "", timeoutSeconds, 0))
                .run();
    }

    private Ping onLoop(Supplier<Future<Ping>> work) {
        Promise<Ping> result = Promise.promise();
        vertx.runOnContext(here -> work.get().onComplete(result));
        return result.future().await();
    }
}
