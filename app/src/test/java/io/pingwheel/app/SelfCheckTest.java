package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.DoctorLines;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.health.SelfCheckAlerts;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MailDrop;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.Visitor;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SelfCheckTest {
    private final Closers closers = new Closers();
    private final TestDatabases databases = closers.add(MigratedDatabases.fresh());
    private final Receiver operators = closers.add(new Receiver());
    private final Receiver strangers = closers.add(new Receiver());

    @AfterEach
    void stop() {
        closers.close();
    }

    @Test
    void deadLoadBalancerHoldsDeadlinesAndAlertsTheOperatorsOnce() {
        String port = String.valueOf(FreePorts.next());
        TcpProxy balancer = closers.add(new TcpProxy("http://127.0.0.1:" + port));
        TestServer server = start(Map.of(
                Setting.HTTP_PORT,
                port,
                Setting.SITE_ROOT,
                "http://127.0.0.1:" + port,
                Setting.SELF_CHECK_URL,
                balancer.url()));
        start(Map.of(Setting.ROLES, "ingest", Setting.SELF_CHECK_URL, balancer.url() + "/readyz"));
        server.client().createWebhook(operators.url());
        Client stranger = server.newProject().client();
        stranger.createWebhook(strangers.url());
        String silent = stranger.createCheck("{'name': 'Silent', 'timeout': 2, 'grace': 2, 'channels': '*'}");
        String failing = stranger.createCheck("{'name': 'Failing', 'channels': '*'}");

        balancer.cut();
        stranger.ping(silent);
        stranger.ping(failing + "/fail");

        assertThat(operators.awaitAccepted(1).get(0).json().getString("message"))
                .startsWith("Pingwheel's public address is down. The self-check has failed since");
        Waits.until(() -> assertThat(server.client().fetch("/metrics").text())
                .contains("pingwheel_stoppage{cause=\"self_check_failing\"} 1", "{cause=\"no_ingest\"} 0"));
        assertThat(DoctorLines.of(server))
                .filteredOn(line -> line.startsWith("FAIL"))
                .singleElement()
                .asString()
                .contains("Self-check");
        assertThat(strangers.summaries()).containsExactly("check.down Failing");

        balancer.restore();

        assertThat(strangers.awaitAccepted(2).get(1).json().getString("message"))
                .contains("Silent is down", "blind window");
        operators.awaitAccepted(2);
        assertThat(operators.summaries())
                .containsExactly(
                        "self_check.down Pingwheel's public address", "self_check.up Pingwheel's public address");
    }

    @Test
    void anotherPingwheelAtTheAddressIsABlindWindow() {
        TestServer server = start(
                Map.of(Setting.SELF_CHECK_URL, TestServer.shared().client().site() + "/healthz"));

        Waits.until(
                () -> assertThat((Long) server.query("SELECT coalesce(max(end_ms - start_ms), 0) FROM blind_windows"))
                        .isGreaterThan(1500));
    }

    @Test
    void withoutAChannelTheOperatorsAreMailed() {
        MailDrop relay = closers.add(new MailDrop());
        TestServer server = start(TestServer.mailFlags(relay));
        TestServer.Project first = new TestServer.Project(server.client(), TestServer.READ_KEY, TestServer.PING_KEY);
        String operator = Visitor.in(server, first, MemberRole.OWNER).email();
        String member = Visitor.in(server, first, MemberRole.MEMBER).email();
        server.query("UPDATE users SET operator = (email = $1)", operator);

        server.withDatabase(database -> SelfCheckAlerts.failing(database, new Cause.Unreachable(0, "no reply"), 1000));
        Waits.until(() -> assertThat(relay.subjectsFor(operator)).hasSize(1));
        server.withDatabase(database -> SelfCheckAlerts.succeeding(database, 0, 2000));

        Waits.until(() -> assertThat(relay.subjectsFor(operator))
                .containsExactly("Pingwheel's public address is down", "Pingwheel's public address is up"));
        assertThat(relay.subjectsFor(member)).isEmpty();
    }

    private TestServer start(Map<Setting, String> settings) {
        return closers.add(TestServer.start(databases, settings));
    }
}
