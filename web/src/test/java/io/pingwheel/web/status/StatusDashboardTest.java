package io.pingwheel.web.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.StatusFixture;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class StatusDashboardTest {
    private static final String MARKUP = "\"><b>x</b>";

    private final StatusFixture page = new StatusFixture(TestSite.shared());
    private final Visitor member = Visitor.in(TestSite.shared(), page.project, MemberRole.MEMBER);
    private final String path = page.dashboard();
    private final String list = Visitor.pathOf(page.project) + "/status-pages";

    @Test
    void markupInEveryFieldStaysText() {
        String key = key(page.client
                .api("POST", "checks/", JsonObject.of("name", MARKUP, "tags", MARKUP))
                .json()
                .getString("uuid"));
        assertThat(member.get(path + "/checks?q=" + URLEncoder.encode(MARKUP, UTF_8))
                        .text())
                .contains(key)
                .doesNotContain("<b>");

        member.post(path + "/settings", "title", MARKUP, "description", MARKUP).expect(303);
        member.post(path + "/checks", "candidate", key, "name-" + key, MARKUP).expect(303);
        member.post(path + "/incidents/new", "title", MARKUP, "message", MARKUP).expect(303);
        member.post(path + "/incidents/new", "title", MARKUP, "message", MARKUP, "status", "resolved")
                .expect(303);

        assertThat(List.of(list, path, path + "/checks", path + "/settings", path + "/incidents/1", page.path))
                .allSatisfy(each -> assertThat(member.get(each).expect(200).text())
                        .contains("&lt;b&gt;x")
                        .doesNotContain("<b>"));
    }

    @Test
    void takenSlugPointsAtItsFieldAndKeepsWhatWasTyped() {
        String html = member.post(list + "/new", "title", "Second", "slug", page.slug)
                .expect(422)
                .text();

        assertThat(html)
                .contains("value=\"Second\"")
                .containsPattern("f-slug-note\">\\s*<p class=\"error\">This is taken");
    }

    @Test
    void checkIsNotShownWithoutAPublicName() {
        String key = key(page.client.createCheck("{'name': 'db-7'}"));

        String html = member.post(path + "/checks", "candidate", key, "add", key, "name-" + key, " ")
                .expect(422)
                .text();

        assertThat(html).contains("Give it a public name.");
        assertThat(publicNames()).containsExactly("Backups");
    }

    @Test
    void checksAreAddedMovedRenamedAndRemoved() {
        String first = key(page.check);
        String second = key(page.client.createCheck("{}"));

        member.post(path + "/checks", "candidate", second, "name-" + second, "Mail")
                .expect(303);
        assertThat(publicNames()).containsExactly("Backups", "Mail");

        member.post(path + "/checks", "up", second, "name-" + first, "Copies").expect(303);
        assertThat(publicNames()).containsExactly("Mail", "Copies");

        member.post(path + "/checks", "remove", second, "name-" + second, "").expect(303);
        assertThat(publicNames()).containsExactly("Copies");
    }

    @Test
    void searchFindsACheckBeyondTheFirstFew() {
        page.client.createChecks(30, "Job ", "{}");

        assertThat(member.get(path + "/checks").text())
                .contains("Job 0", "There are more")
                .doesNotContain("Job 29");
        assertThat(member.get(path + "/checks?q=job+29").text())
                .contains("Job 29")
                .doesNotContain("Job 0");
    }

    @Test
    void updateIsCorrectedUnlessThatLeavesItEmpty() {
        page.openIncident("").expect(201);

        member.post(path + "/incidents/1/updates/1", "message-1", "").expect(422);
        member.post(path + "/incidents/1/updates/1", "message-1", "Better words")
                .expect(303);

        assertThat(member.get(page.path).text()).contains("Better words");
    }

    @Test
    void readOnlyMemberIsOfferedNoChange() {
        page.openIncident("").expect(201);
        Visitor reader = Visitor.in(TestSite.shared(), page.project, MemberRole.READ_ONLY);

        assertThat(List.of(list, path, path + "/incidents/1"))
                .allSatisfy(each -> assertThat(reader.get(each).expect(200).text())
                        .doesNotContain("status-pages/new", "incidents/new", "action=\"" + list, path + "/settings"));
    }

    private List<String> publicNames() {
        return page.client.get(page.api).list("checks").stream()
                .map(check -> check.getString("name"))
                .toList();
    }

    private static String key(String uuid) {
        return UniqueKey.of(UUID.fromString(uuid));
    }
}
