package io.pingwheel.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MailDrop;
import io.pingwheel.web.support.Visitor;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Each setting reaches the web role. What it does there is tested in that module. */
class WebSettingsTest {
    private static final String OPERATOR_KEY = "the-operators-key-of-32-letters!";
    private static final String METRICS_KEY = "the metrics key";
    private static final MailDrop RELAY = new MailDrop();
    private static final TestDatabases DATABASES = MigratedDatabases.fresh();
    private static final TestServer SERVER = start();

    private final Client client = SERVER.client();
    private final Visitor owner = Visitor.in(SERVER, SERVER.newProject(), MemberRole.OWNER);

    @AfterAll
    static void stop() {
        SERVER.close();
        DATABASES.close();
        RELAY.close();
    }

    @Test
    void operatorKeyAndMetricsKeyEachOpenTheirOwnRoutes() {
        client.withKey(OPERATOR_KEY).get("projects/").expect(200);
        client.withKey(METRICS_KEY).get("projects/").expect(401);
        client.fetch("/api/v3/metrics/", "X-Metrics-Key", METRICS_KEY).expect(200);
        client.fetch("/api/v3/metrics/", "X-Metrics-Key", OPERATOR_KEY).expect(403);
    }

    @Test
    void signInPageOffersRegistrationAndSingleSignOn() {
        assertThat(client.fetch("/sign-in").expect(200).text()).contains("/sign-up", "Use single sign-on");
    }

    @Test
    void resetLinkGoesThroughTheRelay() {
        new Visitor(client).post("/reset", "email", owner.email());

        Waits.until(() -> assertThat(RELAY.mailsFor(owner.email())).hasSize(1));
    }

    @Test
    void projectsFromOpenRegistrationGetTheLimitsThatWereSet() {
        SERVER.query("UPDATE users SET from_registration = true WHERE email = $1", owner.email());

        owner.post("/projects/new", "name", "Acme").expect(303);

        assertThat(SERVER.query("SELECT checks_max FROM project_limits WHERE monitors_max IS NULL"))
                .isEqualTo(7);
    }

    private static TestServer start() {
        Map<Setting, String> flags = new HashMap<>(TestServer.mailFlags(RELAY));
        flags.put(Setting.ROLES, "web");
        flags.put(Setting.OPERATOR_KEY, OPERATOR_KEY);
        flags.put(Setting.METRICS_KEY, METRICS_KEY);
        flags.put(Setting.REGISTRATION, "open");
        flags.put(Setting.REGISTRATION_CHECKS_MAX, "7");
        flags.put(Setting.REGISTRATION_MONITORS_MAX, "0");
        flags.put(Setting.OIDC_ISSUER, "http://127.0.0.1:" + FreePorts.next());
        flags.put(Setting.OIDC_CLIENT_ID, "unused");
        flags.put(Setting.OIDC_CLIENT_SECRET, "unused");
        return TestServer.start(DATABASES, flags);
    }
}
