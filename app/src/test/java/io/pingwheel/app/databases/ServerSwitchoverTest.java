package io.pingwheel.app.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.PreparedFolder;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Standby;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.LogLines;
import io.pingwheel.web.support.Receiver;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServerSwitchoverTest {
    private final Closers closers = new Closers();
    private EmbeddedPostgres primary;
    private Standby standby;

    @BeforeAll
    void startServers(@TempDir Path folder) {
        DataFolder primaryFolder = closers.add(PreparedFolder.open(folder.resolve("primary")));
        primary = closers.add(EmbeddedPostgres.start(primaryFolder));
        standby = closers.add(new Standby(primaryFolder, primary.url(), folder.resolve("standby")));
    }

    @AfterAll
    void stopServers() {
        closers.close();
    }

    /** The standby stays up throughout, so nothing but Pingwheel itself can end a connection to it. */
    @Test
    void serverStartsAndAlertsOnceItsAddressLeadsToThePrimary() {
        try (TestDatabases databases = TestDatabases.fresh();
                Receiver receiver = new Receiver();
                LogLines log = new LogLines();
                TcpProxy address = new TcpProxy(standby.url())) {
            CompletableFuture<TestServer> starting = CompletableFuture.supplyAsync(
                    () -> TestServer.start(databases, Map.of(Setting.DATABASE_URL, address.url())));
            Waits.until(() -> assertThat(log.text()).containsPattern("Waiting to start.*read-only"));
            address.redirect(primary.url());
            try (TestServer server = starting.join()) {
                server.client().createWebhook(receiver.url());
                String check = server.client().createCheck("{'name': 'job', 'channels': '*'}");

                address.redirect(standby.url());
                address.cut();
                address.restore();
                Waits.until(() -> assertThat(log.text()).containsPattern("Cannot .*read-only"));
                server.client().ping(check + "/fail");
                address.redirect(primary.url());

                assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down job");
            }
        }
    }

    @Test
    void wrongPasswordStopsTheStartThoughAnotherHostIsAway() {
        String url = primary.url().replace("@", "@127.0.0.1:" + FreePorts.next() + ",") + "?password=wrong";
        try (TestDatabases databases = TestDatabases.fresh();
                LogLines log = new LogLines()) {
            assertThatThrownBy(() -> TestServer.start(databases, Map.of(Setting.DATABASE_URL, url)))
                    .isInstanceOf(StartException.class)
                    .hasMessageContaining("password authentication failed");
            assertThat(log.text()).doesNotContain("Waiting to start");
        }
    }
}
