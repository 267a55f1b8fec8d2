package io.pingwheel.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Pings a whole server through a failover, with one replica required. */
public final class FailoverDrill {
    private static final int CHECKS = 48;
    private static final int PINGS_PER_PHASE = 100;

    /** Fewer than the checks' logs hold. */
    private static final int PINGS_MAX = CHECKS * 90;

    private final Client client;
    private final List<String> checks;
    private final List<String> acknowledged = new CopyOnWriteArrayList<>();
    private volatile boolean over;

    private FailoverDrill(Client client) {
        this.client = client;
        checks = client.createChecks(CHECKS, "job", "{}");
    }

    /** Asserts that each acknowledged ping is applied once, and that a job that then falls silent alerts. */
    public static void run(String redisUrl, Runnable failover) {
        Map<Setting, String> flags = Map.of(Setting.REDIS_URL, redisUrl, Setting.REDIS_REPLICAS, "1");
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer server = TestServer.start(databases, flags);
                Receiver receiver = new Receiver()) {
            Client client = server.client();
            new FailoverDrill(client).pingThrough(failover);

            client.createWebhook(receiver.url());
            client.ping(client.createCheck("{'name': 'Backup', 'timeout': 1, 'grace': 0, 'channels': '*'}"));
            assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down Backup");
        }
    }

    private void pingThrough(Runnable failover) {
        CompletableFuture<Void> traffic = CompletableFuture.runAsync(this::ping, job -> new Thread(job).start());
        try {
            awaitMorePings();
            failover.run();
            awaitMorePings();
        } finally {
            over = true;
            traffic.join();
        }
        Waits.until(() -> assertThat(checks.stream()
                        .flatMap(check -> client.pings(check).stream())
                        .map(ping -> ping.getString("ua")))
                .doesNotHaveDuplicates()
                .containsAll(acknowledged));
    }

    private void awaitMorePings() {
        int goal = acknowledged.size() + PINGS_PER_PHASE;
        Waits.until(() -> assertThat(acknowledged.size()).isGreaterThanOrEqualTo(goal));
    }

    private void ping() {
        for (int n = 0; n < PINGS_MAX && !over; n++) {
            String name = "ping-" + n;
            Client.Reply reply = client.fetch("/ping/" + checks.get(n % CHECKS), "User-Agent", name);
            if (reply.status() == 200) {
                acknowledged.add(name);
            } else {
                reply.expect(503);
            }
            Waits.sleep(reply.status() == 200 ? 3 : 20);
        }
    }
}
