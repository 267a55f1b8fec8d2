package io.pingwheel.app.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.health.Stoppage;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.Visitor;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoppageBrowserTest {
    @Test
    void bannerFollowsTheDiagnosisOnAPageThatStaysOpen() {
        try (TestDatabases databases = MigratedDatabases.fresh();
                TcpProxy postgres = new TcpProxy(databases.databaseUrl());
                TestServer server = TestServer.start(
                        databases, Map.of(Setting.ROLES, "ingest,web", Setting.DATABASE_URL, postgres.url()));
                Browser browser = new Browser(server.client().site())) {
            TestServer.Project project = server.newProject();
            Visitor member = Visitor.in(server, project, MemberRole.MEMBER);
            server.query("UPDATE users SET operator = false");

            browser.as(member)
                    .open(Visitor.pathOf(project) + "/checks")
                    .see(Stoppage.NO_EVALUATOR.summary())
                    .see(Stoppage.NO_NOTIFIER.summary())
                    .look("stoppages");
            assertThat(browser.text("#stoppages")).doesNotContain(Stoppage.NO_NOTIFIER.remedy());
            assertThat(server.client().fetch("/sign-in").text()).doesNotContain(Stoppage.NO_NOTIFIER.summary());
            assertThat(server.client().fetch("/metrics").text())
                    .contains(
                            "pingwheel_stoppage{cause=\"no_evaluator\"} 1",
                            "pingwheel_stoppage{cause=\"no_notifier\"} 1",
                            "pingwheel_stoppage{cause=\"no_ingest\"} 0");

            postgres.cut();

            browser.see(Stoppage.POSTGRES_AWAY.summary()).look("stoppages-postgres");
            assertThat(browser.text("#stoppages")).isEqualTo(Stoppage.POSTGRES_AWAY.summary());
            postgres.restore();
        }
    }
}
