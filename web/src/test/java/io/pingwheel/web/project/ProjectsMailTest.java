package io.pingwheel.web.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.support.TestOptions;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MailDrop;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.time.ZoneOffset;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Invitations and reports, through a relay. */
class ProjectsMailTest {
    private static final MailDrop RELAY = new MailDrop();
    private static final TestSite SERVER = TestSite.start(new TestOptions().mailPort(RELAY.port()));

    private final TestSite.Project project = SERVER.newProject();
    private final Client client = project.client();
    private final String settings = Visitor.pathOf(project) + "/settings";
    private final Visitor owner = Visitor.in(SERVER, project, MemberRole.OWNER);

    @AfterEach
    void reset() {
        SERVER.query("DELETE FROM reports");
        RELAY.mails.clear();
        RELAY.refusing = false;
    }

    @AfterAll
    static void stop() {
        SERVER.close();
        RELAY.close();
    }

    @Test
    void mailedInvitationReachesOnlyItsReader() {
        owner.post(settings, "name", ProjectsTest.MARKUP).expect(303);

        owner.post(settings + "/members", "email", "ada@example.org", "role", "manager")
                .expect(303);

        String mail = RELAY.mails.get(0);
        String link = ProjectsTest.find("/invitations/[\\w-]{43}", mail);
        assertThat(mail).contains("To: ada@example.org");
        assertThat(mail.substring(mail.indexOf("text/html")))
                .contains(ProjectsTest.ESCAPED)
                .doesNotContain("<i>");
        assertThat(owner.get(settings + "/members").text()).doesNotContain(link);
        Visitor ada = new Visitor(client);
        ada.post(link, "password", Visitor.PASSWORD).expect(303);
        ada.get(settings + "/keys").expect(200);
    }

    @Test
    void invitationThatCannotBeMailedIsNotKept() {
        RELAY.refusing = true;

        assertThat(owner.post(settings + "/members", "email", "bo@example.org", "role", "member")
                        .expect(422)
                        .text())
                .contains("could not be sent", "bo@example.org")
                .doesNotContain("Open invitations");
    }

    @Test
    void reportIsRetriedThenSentOnceWithTroubledChecksFirst() {
        client.createChecks(35, "a-job-", "{}");
        String mended = client.createCheck("{'name': 'y-mended'}");
        String broken = client.createCheck("{'name': 'z-<i>broken'}");
        client.ping(mended);
        client.ping(broken + "/fail");
        client.get("checks/").expect(200);
        SERVER.query("DELETE FROM flips USING checks c WHERE c.id = check_id AND c.uuid = $1", UUID.fromString(mended));
        SERVER.query(
                """
                INSERT INTO flips (check_id, at_ms, ping_count, old_status, new_status, reason)
                SELECT id, $2::bigint + f.ms, 0, f.was, f.became, 'none' FROM checks,
                    (VALUES (3600000, 'up', 'down'), (10800000, 'down', 'up')) AS f (ms, was, became)
                WHERE uuid = $1 ORDER BY f.ms""",
                UUID.fromString(mended),
                ReportPeriod.WEEKLY
                        .last(ZoneOffset.UTC, System.currentTimeMillis())
                        .startMs());
        owner.post("/account/reports", "period", "weekly").expect(303);
        SERVER.query("UPDATE reports SET done_until = done_until - 7");
        int refusals = RELAY.refusals.get();

        RELAY.refusing = true;
        startReplicaWithReportsDue(() -> assertThat(RELAY.refusals).hasValue(refusals + 1));
        assertThat(SERVER.query("SELECT attempts FROM reports")).isEqualTo(1);
        RELAY.refusing = false;
        startReplicaWithReportsDue(ProjectsMailTest::assertReportsDone);
        startReplicaWithReportsDue(ProjectsMailTest::assertReportsDone);

        assertThat(RELAY.mails).hasSize(1);
        String mail = RELAY.mails.get(0);
        assertThat(mail)
                .contains("To: " + owner.email(), "Subject: Weekly report: 1 check down")
                .containsSubsequence(
                        "DOWN    z-<i>broken",
                        "y-mended: 1 outage, 2 hours down, 98.80% uptime",
                        "a-job-0",
                        "And 7 more checks")
                .doesNotContain(mended, broken);
        assertThat(mail.substring(mail.indexOf("text/html"))).contains("z-&lt;i&gt;broken");
        assertThat(mail)
                .contains(
                        "List-Unsubscribe-Post: List-Unsubscribe=One-Click",
                        "List-Unsubscribe: <" + client.site() + "/unsubscribe/"
                                + SERVER.query("SELECT token FROM reports") + "/now>");
        Visitor reader = new Visitor(client);
        reader.post(ProjectsTest.find("/unsubscribe/[\\w-]+(?=\\s)", mail)).expect(200);
        assertThat(SERVER.query("SELECT period FROM reports")).isNull();
    }

    @Test
    void oneClickUnsubscribesByPostAndNotByGet() {
        assertThat(owner.get("/account/reports").text()).contains("value=\"off\" selected");
        owner.post("/account/reports", "period", "monthly").expect(303);
        String path = "/unsubscribe/" + SERVER.query("SELECT token FROM reports") + "/now";

        client.fetch(client.fetch(path).expect(303).header("Location")).expect(200);
        assertThat(owner.get("/account/reports").text()).contains("value=\"monthly\" selected");
        client.send("POST", "/unsubscribe/" + UUID.randomUUID() + "/now", new byte[0])
                .expect(404);
        client.send("POST", path, "List-Unsubscribe=One-Click".getBytes(UTF_8)).expect(200);

        assertThat(owner.get("/account/reports").text()).contains("value=\"off\" selected");
    }

    private static void assertReportsDone() {
        assertThat(SERVER.query("SELECT attempts = 0 AND due_ms > 0 FROM reports"))
                .isEqualTo(true);
    }

    /** A process looks for due reports when it starts. */
    private static void startReplicaWithReportsDue(Runnable outcome) {
        SERVER.query("UPDATE reports SET due_ms = 0");
        TestSite.Replica replica = SERVER.replica(new TestOptions().mailPort(RELAY.port()));
        try {
            Waits.until(outcome::run);
        } finally {
            replica.close();
        }
    }
}
