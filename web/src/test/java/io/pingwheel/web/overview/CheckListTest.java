package io.pingwheel.web.overview;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.check.CheckSearch;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CheckListTest {
    private static final Pattern NAME = Pattern.compile("class=\"name\"[^>]*>([^<]*)<");
    private static final Pattern ID = Pattern.compile("name=\"id\" value=\"(\\d+)\"");

    private final TestSite server = TestSite.shared();
    private final TestSite.Project project = server.newProject();
    private final Client client = project.client();
    private final Visitor member = Visitor.in(server, project, MemberRole.MEMBER);
    private final String list = Visitor.pathOf(project) + "/checks";

    @Test
    void troubledChecksComeFirstAndFiltersCombine() {
        createOneOfEach();

        Waits.until(() -> assertThat(names("")).containsExactly("e down", "d late", "c new", "a up", "b paused"));
        assertThat(names("?q=+E+D")).containsExactly("e down");
        assertThat(names("?tag=db&status=up")).containsExactly("a up");
        assertThat(names("?q=%25")).isEmpty();
    }

    @Test
    void largeProjectStillShowsItsTroubledChecksAndFindsAnyOther() {
        client.createChecks(CheckSearch.SMALL_PROJECT_MAX, "a job ", "{}");
        createOneOfEach();

        Waits.until(() -> assertThat(names("")).hasSize(50).startsWith("e down", "d late", "a job 0"));
        assertThat(names("?q=A+job+4999")).containsExactly("a job 4999");
        assertThat(names("?tag=db")).containsExactly("e down", "a up");
        assertThat(names("?status=paused")).containsExactly("b paused");
        assertThat(names("?page=2")).hasSize(50).doesNotContainAnyElementsOf(names(""));
    }

    @Test
    void tickedChecksAreChangedTogether() {
        List<String> checks = client.createChecks(3, "job ", "{'tags': 'old'}");
        List<String> ids = found(ID, "");

        change("tag", ids, "db, prod");
        change("untag", ids, "old");
        change("pause", ids, "");
        assertThat(checks.stream()
                        .map(client::check)
                        .map(check -> check.getString("status") + ": " + check.getString("tags")))
                .containsExactly("paused: db prod", "paused: db prod", "new: old");
        change("delete", ids, "");

        assertThat(names("")).containsExactly("job 2");
    }

    @Test
    void anotherProjectsCheckCannotBeSlippedAmongTheTicked() {
        Client other = server.newProject().client();
        String foreign = other.createCheck("{}");
        String id = String.valueOf(server.query("SELECT id FROM checks WHERE uuid = $1", UUID.fromString(foreign)));

        change("delete", List.of(id, id), "");

        assertThat(other.status(foreign)).isEqualTo("new");
    }

    @Test
    void markupStaysText() {
        client.api("POST", "checks/", JsonObject.of("name", "<i>\"x", "tags", "<i>\"x"))
                .expect(201);

        assertThat(member.get(list + "?q=%3Ci%3E%22x&tag=%3Ci%3E%22x").text())
                .contains("&lt;i&gt;")
                .doesNotContain("<i>", "=\"x\"", "&lt;i>\"x\"");
    }

    @Test
    void listFollowsStatusesAndKeepsItsTicks() {
        try (Browser browser = new Browser(client.site()).as(member)) {
            browser.open(list).see("No checks yet").look("checks-empty");
            String check = client.createCheck("{'name': 'Backup', 'tags': 'db'}");
            client.createCheck("{'name': 'Cleanup'}");
            browser.open(list).driver().executeScript("document.querySelector('[name=id]').click()");

            client.ping(check + "/fail");

            browser.see("Down\nBackup").see("1 ticked").look("checks-ticked").type("q", "back");
            Waits.until(() -> assertThat(browser.text("body")).doesNotContain("Cleanup"));
            browser.click("Pause").see("Paused 1 check.");
            assertThat(client.status(check)).isEqualTo("paused");
        }
    }

    private void createOneOfEach() {
        client.ping(client.createCheck("{'name': 'a up', 'tags': 'db'}"));
        client.post("checks/" + client.createCheck("{'name': 'b paused'}") + "/pause", "");
        client.createCheck("{'name': 'c new'}");
        client.ping(client.createCheck("{'name': 'd late', 'timeout': 1}"));
        client.ping(client.createCheck("{'name': 'e down', 'tags': 'db'}") + "/fail");
    }

    /** Acts on the first two. */
    private void change(String action, List<String> ids, String tags) {
        member.post(list, "action", action, "id", ids.get(0), "id", ids.get(1), "tags", tags)
                .expect(303);
    }

    private List<String> names(String query) {
        return found(NAME, query);
    }

    private List<String> found(Pattern pattern, String query) {
        return pattern.matcher(member.get(list + query).expect(200).text())
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
