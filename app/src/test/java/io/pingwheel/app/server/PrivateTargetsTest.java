package io.pingwheel.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The setting that lets channels and monitors reach private addresses. */
class PrivateTargetsTest {
    @AutoClose
    private final Receiver receiver = new Receiver();

    @Test
    void channelToAPrivateAddressIsRefusedWithTheWayOut() {
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer guarded = TestServer.start(databases, Map.of(Setting.ALLOW_PRIVATE_TARGETS, "false"))) {
            Client.Reply reply = guarded.client()
                    .post("channels/", "{'kind': 'webhook', 'config': {'url': '" + receiver.url() + "'}}");

            assertThat(reply.expect(400).text()).contains("config.url", "PINGWHEEL_ALLOW_PRIVATE_TARGETS");
        }
    }

    @Test
    void nextOwnerGoesOnPollingBehindItsOwnGuard() {
        try (TestDatabases databases = MigratedDatabases.fresh()) {
            String check;
            try (TestServer first = TestServer.start(databases, Map.of())) {
                check = first.client()
                        .createCheck("{'monitor': {'url': '%s', 'interval': 1}}".formatted(receiver.url()));
                Waits.until(() -> assertThat(first.client().status(check)).isEqualTo("up"));
            }
            try (TestServer guarded = TestServer.start(databases, Map.of(Setting.ALLOW_PRIVATE_TARGETS, "false"))) {
                Waits.until(() -> assertThat(guarded.client().status(check)).isEqualTo("down"));
                assertThat(lastFailure(guarded.client(), check)).contains("is a private address");
                assertThat(guarded.client()
                                .post("checks/", "{'monitor': {'url': '%s'}}".formatted(receiver.url()))
                                .expect(400)
                                .text())
                        .contains("private address");
            }
        }
    }

    private static String lastFailure(Client client, String check) {
        long number = client.pings(check).get(0).getLong("n");
        return client.get("checks/" + check + "/pings/" + number + "/body").text();
    }
}
