package io.pingwheel.web.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.project.Projects;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProjectsAuditTest {
    private static final TestSite SERVER = TestSite.shared();

    private final TestSite.Project project = SERVER.newProject();
    private final Client client = project.client();
    private final long projectId = SERVER.withDatabase(sql -> Projects.authenticate(sql, client.apiKey()))
            .orElseThrow()
            .projectId();

    @Test
    void changesByKeyAreLoggedWithNamesOfFieldsAndNoValuesWhileReadsAndRefusalsAreNot() {
        String check = client.createCheck(
                "{'name': 'Backup', 'desc': 'secret', 'api_key': 'k', '" + client.apiKey() + "': 1}");
        client.ping(check);
        client.check(check);
        client.post("checks/" + check, "{'timeout': 'soon'}").expect(400);
        client.post("checks/" + check, "{'timeout': 600}").expect(200);
        client.post("checks/" + check + "/pause", "").expect(200);
        client.delete("checks/" + check).expect(200);
        client.createChecks(2, "job", "{'grace': 60}");
        client.post(
                        "channels/",
                        "{'kind': 'webhook', 'name': 'Hook', 'config': {'url': 'http://127.0.0.1:" + FreePorts.next()
                                + "/secret'}}")
                .expect(201);
        client.post("maintenance/", "{'name': 'Move', 'duration': 600}").expect(201);

        Waits.until(() -> assertThat(entries())
                .extracting(entry -> entry.action() + " " + entry.target() + " " + entry.fields())
                .containsExactlyInAnyOrder(
                        "Created the check Backup [name, desc]",
                        "Changed the check Backup [timeout]",
                        "Paused the check Backup []",
                        "Deleted the check Backup []",
                        "Saved 2 checks  [grace, name]",
                        "Created the channel Hook [kind, name, config]",
                        "Created the maintenance window Move [name, duration]"));
        assertThat(entries()).extracting(AuditLog.Entry::actor).containsOnly("Read-write key");
    }

    @Test
    void fullLogDropsItsOldestEntryAndIsShownInPages() {
        SERVER.query(
                """
                WITH counted AS (INSERT INTO audit_counts VALUES ($1, $2::int))
                INSERT INTO audit_log SELECT $1, n, now(), 'someone', 'Did', 'thing-' || n || '.', '{}'
                FROM generate_series(1, $2::int) AS n""",
                projectId,
                AuditLog.ENTRIES_MAX);
        Visitor manager = Visitor.in(SERVER, project, MemberRole.MANAGER);
        String settings = Visitor.pathOf(project) + "/settings";

        manager.post(settings, "name", "Renamed").expect(303);

        assertThat(entries())
                .hasSize(AuditLog.ENTRIES_MAX)
                .last()
                .extracting(AuditLog.Entry::number)
                .isEqualTo(2L);
        String first = manager.get(settings + "/audit").text();
        assertThat(first).contains("Renamed the project to", "thing-9952.").doesNotContain("thing-9951.");
        assertThat(manager.get(ProjectsTest.find("/p/[^\"]+before=\\d+", first)).text())
                .contains("thing-9951.")
                .doesNotContain("thing-9952.");
    }

    private List<AuditLog.Entry> entries() {
        return SERVER.withDatabase(sql -> AuditLog.before(sql, projectId, Long.MAX_VALUE, 2 * AuditLog.ENTRIES_MAX));
    }
}
