package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.ServerProcess;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.PreparedFolder;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Events;
import io.pingwheel.web.support.Receiver;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashIT {
    private static final int SENDERS = 8;

    @TempDir
    Path folder;

    @Test
    void killUnderTrafficLosesNoPingDoublesNoneAndKeepsDeadlines() {
        PreparedFolder.fill(folder.resolve("data"));
        Map<Setting, String> settings = TestServer.flags();
        Map<String, Set<Integer>> acknowledged = new ConcurrentHashMap<>();
        try (Receiver receiver = new Receiver();
                ServerProcess first = ServerProcess.serve(folder, settings)) {
            Client client = first.client();
            client.createWebhook(receiver.url());
            String silent = client.createCheck("{'name': 'Silent', 'timeout': 3, 'grace': 0, 'channels': '*'}");
            List<String> checks = client.createChecks(400, "job ", "{}");
            AtomicInteger sent = new AtomicInteger();
            List<CompletableFuture<Void>> senders = Stream.generate(() -> CompletableFuture.runAsync(
                            () -> sendUntilRefused(client, checks, sent, acknowledged),
                            task -> new Thread(task).start()))
                    .limit(SENDERS)
                    .toList();
            Waits.until(() -> assertThat(sent).hasValueGreaterThan(2000));
            client.ping(silent);
            first.kill();
            senders.forEach(CompletableFuture::join);

            try (ServerProcess second = ServerProcess.serve(folder, settings)) {
                assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down Silent");
                Waits.until(() ->
                        assertThat(second.client().fetch("/metrics").text()).contains("pingwheel_shards_owned 16"));
                for (String check : checks) {
                    // A ping that was on its way at the kill may be there without having been acknowledged.
                    List<Integer> applied = client.pings(check).stream()
                            .map(ping ->
                                    (int) UUID.fromString(ping.getString("rid")).getLeastSignificantBits())
                            .toList();
                    assertThat(applied).containsAll(acknowledged.get(check)).doesNotHaveDuplicates();
                    assertThat(client.check(check).getInteger("n_pings")).isEqualTo(applied.size());
                }
            }
        }
    }

    @Test
    void stalledEvaluatorRaisesNoAlertForPunctualJobs() {
        try (TestDatabases databases = MigratedDatabases.fresh();
                Receiver receiver = new Receiver();
                TestServer front = TestServer.start(databases, Map.of(Setting.ROLES, "ingest,web,notifier"));
                ServerProcess evaluator = ServerProcess.serve(folder, only("evaluator", databases))) {
            Client client = front.client();
            client.createWebhook(receiver.url());
            List<String> punctual = client.createChecks(20, "punctual ", "{'timeout': 2, 'grace': 1, 'channels': '*'}");
            String silent = client.createCheck("{'name': 'Silent', 'timeout': 2, 'grace': 1, 'channels': '*'}");
            punctual.forEach(client::ping);
            client.ping(silent);
            client.get("checks/");

            evaluator.signal("STOP");
            for (int round = 0; round < 35; round++) {
                punctual.forEach(client::ping);
                Waits.sleep(200);
            }
            evaluator.signal("CONT");

            Waits.until(() -> {
                punctual.forEach(client::ping);
                assertThat(receiver.accepted()).isNotEmpty();
                assertThat(client.get("checks/").list("checks").subList(0, 20))
                        .allMatch(check -> check.getInteger("n_pings") > 36);
            });
            assertThat(front.query("SELECT count(*) FROM flips WHERE new_status = 'down'"))
                    .isEqualTo(1L);
            assertThat(receiver.summaries()).containsExactly("check.down Silent");
        }
    }

    @Test
    void killInMidDeliveryLosesNoAlert() {
        try (TestDatabases databases = MigratedDatabases.fresh();
                Receiver receiver = new Receiver();
                TestServer front = TestServer.start(databases, Map.of(Setting.ROLES, "ingest,web,evaluator"));
                ServerProcess doomed = ServerProcess.serve(folder, only("notifier", databases))) {
            Client client = front.client();
            client.createWebhook(receiver.url());
            receiver.answerWith(Receiver.HANG);
            List<String> checks = client.createChecks(100, "job ", "{'channels': '*'}");
            Stream.of("/fail", "").forEach(suffix -> checks.forEach(check -> client.ping(check + suffix)));
            Waits.until(() -> assertThat(receiver.attempts()).isNotEmpty());
            String interruptedId = receiver.attempts().get(0).json().getString("id");

            doomed.kill();
            receiver.answerWith(200);

            try (TestServer heir = TestServer.start(databases, Map.of(Setting.ROLES, "notifier"))) {
                assertThat(Events.byCheck(receiver.awaitAccepted(200)))
                        .hasSize(100)
                        .allSatisfy((name, events) -> assertThat(events).containsExactly("check.down", "check.up"));
                assertThat(receiver.accepted())
                        .extracting(each -> each.json().getString("id"))
                        .contains(interruptedId);
                Waits.until(() ->
                        assertThat(heir.query("SELECT count(*) FROM outbox")).isEqualTo(0L));
            }
        }
    }

    private static Map<Setting, String> only(String role, TestDatabases databases) {
        Map<Setting, String> settings = TestServer.flags(databases);
        settings.put(Setting.ROLES, role);
        return settings;
    }

    /** Each ping carries its number as its run id. There are too few to push any out of a log. */
    private static void sendUntilRefused(
            Client client, List<String> checks, AtomicInteger sent, Map<String, Set<Integer>> acknowledged) {
        for (int number = sent.incrementAndGet(); number < checks.size() * 90; number = sent.incrementAndGet()) {
            String check = checks.get(number % checks.size());
            try {
                client.ping(check + "?rid=" + new UUID(0, number));
            } catch (UncheckedIOException killed) {
                return;
            }
            acknowledged
                    .computeIfAbsent(check, key -> ConcurrentHashMap.newKeySet())
                    .add(number);
        }
    }
}
