package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.vertx.redis.client.Command;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdmissionTest {
    private final Closers closers = new Closers();
    private final TestDatabases databases = closers.add(MigratedDatabases.fresh());

    @AfterEach
    void stop() {
        closers.close();
    }

    @Test
    void checkPastItsRateIsToldToWaitAndOthersAreNot() {
        Client client = start(Map.of(Setting.PING_RATE_LIMIT, "3")).client();
        String check = client.createCheck("{}");
        Stream.generate(() -> check).limit(3).forEach(client::ping);

        assertThat(Integer.parseInt(client.fetch("/ping/" + check).expect(429).header("Retry-After")))
                .isBetween(1, 20);
        client.ping(client.createCheck("{}"));
        assertThat(client.pings(check)).hasSize(3);
    }

    @Test
    void fullBacklogRefusesPingsAndLosesNoneThatItTook() {
        TestServer front = start(Map.of(Setting.ROLES, "ingest,web", Setting.BACKLOG_MB, "1", Setting.SHARDS, "1"));
        Client client = front.client();
        String check = client.createCheck("{}");
        AtomicInteger taken = new AtomicInteger();
        Waits.until(() -> {
            int status = client.send("POST", "/ping/" + check, new byte[90_000]).status();
            taken.addAndGet(status == 200 ? 1 : 0);
            assertThat(status).isEqualTo(503);
        });

        start(Map.of(Setting.ROLES, "evaluator"));

        Waits.until(() -> client.ping(check));
        assertThat(client.check(check).getInteger("n_pings")).isEqualTo(taken.get() + 1);
        assertThat(front.query("SELECT count(*) FROM blind_windows")).isEqualTo(1L);
    }

    @Test
    void burstAtTwoIngestsAfterSmallPingsStaysNearTheLimit() {
        Map<Setting, String> settings =
                Map.of(Setting.ROLES, "ingest,web", Setting.BACKLOG_MB, "2", Setting.SHARDS, "1");
        TestServer first = start(settings);
        List<Client> clients = List.of(first.client(), start(settings).client());
        String check = first.client().createCheck("{}");
        IntStream.range(0, 70).forEach(any -> first.client().ping(check, "x".repeat(2500)));

        List<Integer> statuses = IntStream.range(0, 100)
                .parallel()
                .mapToObj(n -> clients.get(n % 2)
                        .send("POST", "/ping/" + check, new byte[100_000])
                        .status())
                .toList();

        String stream = "pingwheel:" + first.query("SELECT id FROM installation") + ":shard:0";
        assertThat(statuses).containsOnly(200, 503);
        assertThat(DatabaseClients.redis(databases.redisUrl(), Command.MEMORY, "USAGE", stream, "SAMPLES", "0")
                        .toLong())
                .isBetween(1_700_000L, 2_600_000L);
    }

    /** The other ingest leaves no gap, so only the refusal can make the window. */
    @Test
    void slugThatCannotBeLookedUpJustBeforeAStopBlindsEveryShard() {
        TestServer healthy = start(Map.of(Setting.SHARDS, "4"));
        TcpProxy postgres = closers.add(new TcpProxy(databases.databaseUrl()));
        TestServer cutOff = start(Map.of(Setting.ROLES, "ingest,evaluator", Setting.DATABASE_URL, postgres.url()));
        postgres.cut();

        cutOff.client().fetch("/ping/" + TestServer.PING_KEY + "/new?create=1").expect(503);
        postgres.restore();
        assertThat(cutOff.client().fetch("/metrics").text()).contains("pingwheel_pings_refused_total 1.0");
        cutOff.close();

        Waits.until(() -> assertThat(healthy.query("SELECT count(DISTINCT shard) FROM blind_windows"))
                .isEqualTo(4L));
    }

    @Test
    void redisThatComesBackEmptyIsABlindWindowAndNoMore() {
        TestServer server = start(Map.of(Setting.SHARDS, "2"));
        String check = server.client().createCheck("{}");
        server.client().ping(check);
        server.client().check(check);

        DatabaseClients.redis(databases.redisUrl(), Command.FLUSHDB);

        server.client().ping(check);
        assertThat(server.client().pings(check)).hasSize(2);
        Waits.until(() -> assertThat(server.query("SELECT count(DISTINCT shard) FROM blind_windows"))
                .isEqualTo(2L));
    }

    /** A stream that is ahead of the clock and then vanishes is what a new master with a slow clock looks like. */
    @Test
    void pingIsSeenAlsoWhenRedisGoesBackInTime() {
        TestServer server = start(Map.of(Setting.SHARDS, "1"));
        String check = server.client().createCheck("{}");
        String stream = "pingwheel:" + server.query("SELECT id FROM installation") + ":shard:0";
        DatabaseClients.redis(
                databases.redisUrl(), Command.XSETID, stream, System.currentTimeMillis() + 600_000 + "-0");
        server.client().ping(check);
        server.client().check(check);

        DatabaseClients.redis(databases.redisUrl(), Command.DEL, stream);

        server.client().ping(check);
        assertThat(server.client().pings(check)).hasSize(2);
    }

    @Test
    void silenceAcrossAnOutageAlertsLaterAndNamesTheWindow() {
        Receiver receiver = closers.add(new Receiver());
        start(Map.of(Setting.ROLES, "evaluator,notifier"));
        try (TestServer front = TestServer.start(databases, Map.of(Setting.ROLES, "ingest,web"))) {
            front.client().createWebhook(receiver.url());
            front.client().ping(front.client().createCheck("{'timeout': 3, 'grace': 0, 'channels': '*'}"));
        }
        Waits.sleep(3500);
        long backMs = System.currentTimeMillis();

        start(Map.of(Setting.ROLES, "ingest"));

        Receiver.Received alert = receiver.awaitAccepted(1).get(0);
        assertThat(alert.atMs()).isGreaterThanOrEqualTo(backMs + 3000);
        assertThat(alert.json().getString("message")).contains("blind window");
    }

    @Test
    void evaluatorThatLosesRedisLeavesItsShardsToAnother() {
        TestServer healthy = start(Map.of());
        TcpProxy link = closers.add(new TcpProxy(databases.redisUrl()));
        start(Map.of(Setting.ROLES, "evaluator", Setting.REDIS_URL, link.url()));
        Waits.until(() -> assertThat(healthy.client().fetch("/metrics").text()).contains("pingwheel_shards_owned 8"));

        link.cut();
        Waits.until(() -> assertThat(healthy.client().fetch("/metrics").text()).contains("pingwheel_shards_owned 16"));

        link.restore();
        Waits.until(() -> assertThat(healthy.client().fetch("/metrics").text()).contains("pingwheel_shards_owned 8"));
    }

    @ParameterizedTest
    @EnumSource(names = {"DATABASE_URL", "REDIS_URL"})
    void startWaitsForAServerThatHasWorkedBeforeAndForNoOther(Setting url) {
        TcpProxy link = closers.add(new TcpProxy(TestServer.flags(databases).get(url)));
        String port = String.valueOf(FreePorts.next());
        Map<Setting, String> settings = Map.of(url, link.url(), Setting.HTTP_PORT, port);
        link.cut();
        assertThatThrownBy(() -> TestServer.start(databases, settings))
                .isInstanceOf(StartException.class)
                .hasMessageStartingWith(url.variable());
        link.restore();
        TestServer.start(databases, settings).close();
        link.cut();

        CompletableFuture<TestServer> starting =
                CompletableFuture.supplyAsync(() -> start(settings), task -> new Thread(task).start());
        Client client = new Client("http://127.0.0.1:" + port, "");
        Waits.until(
                () -> assertThatCode(() -> client.fetch("/healthz").expect(200)).doesNotThrowAnyException());
        client.fetch("/readyz").expect(503);
        client.fetch("/ping/" + new UUID(0, 1)).expect(503);
        link.restore();

        starting.join();
        client.fetch("/readyz").expect(200);
        assertThat(client.fetch("/metrics").text()).contains("pingwheel_pings_refused_total 1.0");
    }

    private TestServer start(Map<Setting, String> settings) {
        return closers.add(TestServer.start(databases, settings));
    }
}
