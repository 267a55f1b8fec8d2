package io.pingwheel.web.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ProjectsTest {
    static final String MARKUP = "<i>\"x'&</i>";
    static final String ESCAPED = "&lt;i&gt;";
    private static final TestSite SERVER = TestSite.shared();

    private final TestSite.Project project = SERVER.newProject();
    private final Client client = project.client();
    private final String settings = Visitor.pathOf(project) + "/settings";
    private final Visitor owner = Visitor.in(SERVER, project, MemberRole.OWNER);

    static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group();
    }

    @Test
    void whoeverCreatesAProjectOwnsItAndItsNameStaysText() {
        Visitor reader = Visitor.in(SERVER, project, MemberRole.READ_ONLY);
        assertThat(reader.post("/projects/new", "name", " ").expect(422).text()).contains("This is required.");
        assertThat(reader.post("/projects/new", "name", MARKUP.repeat(20))
                        .expect(422)
                        .text())
                .contains("longer than 100", "&lt;i>&#34;x")
                .doesNotContain("<i>");

        String made = reader.post("/projects/new", "name", MARKUP)
                .expect(303)
                .header("Location")
                .replace("/checks", "/settings");

        assertThat(reader.get(made).expect(200).text())
                .contains("Delete for good", ESCAPED)
                .doesNotContain("<i>");
        assertThat(reader.get(made + "/audit").text())
                .contains("Created the project")
                .doesNotContain("<i>");
    }

    @Test
    void renamingShowsInTheApi() {
        owner.post(settings, "name", "  Night\njobs ").expect(303);

        assertThat(client.get("project/").json().getString("name")).isEqualTo("Night jobs");
    }

    @Test
    void deletingNeedsTheNameAndLeavesNothingBehind() {
        String channel = client.createWebhook("http://127.0.0.1:" + FreePorts.next());
        String parent = client.createCheck("{'channels': '*'}");
        client.createChecks(1001, "job", "{'depends_on': '" + parent + "'}");
        client.post("maintenance/", "{'duration': 600}").expect(201);
        client.ping(parent, "output");
        client.check(parent);
        Object parentId = SERVER.query("SELECT id FROM checks WHERE uuid = $1", UUID.fromString(parent));

        assertThat(owner.post(settings + "/delete", "confirmation", MARKUP)
                        .expect(422)
                        .text())
                .doesNotContain("<i>");
        client.check(parent);
        owner.post(settings + "/delete", "confirmation", "Test ").expect(303);

        owner.get(settings).expect(404);
        client.get("checks/").expect(401);
        assertThat(SERVER.query("SELECT id FROM channels WHERE uuid = $1", UUID.fromString(channel)))
                .isNull();
        Waits.until(() -> client.fetch("/ping/" + parent).expect(404));
        Waits.until(() -> assertThat(SERVER.query("SELECT 1 FROM check_states WHERE check_id = $1", parentId))
                .isNull());
    }

    @Test
    void managerNeitherGivesNorTouchesTheOwnersRole() {
        Visitor manager = Visitor.in(SERVER, project, MemberRole.MANAGER);
        Visitor member = Visitor.in(SERVER, project, MemberRole.MEMBER);

        manager.post(pathOf(member) + "/role", "role", "owner").expect(403);
        manager.post(pathOf(manager) + "/role", "role", "owner").expect(403);
        manager.post(pathOf(owner) + "/role", "role", "member").expect(403);
        manager.post(pathOf(owner) + "/remove").expect(403);
        assertThat(manager.post(settings + "/members", "role", "owner")
                        .expect(422)
                        .text())
                .contains("above your own");
        manager.post(pathOf(member) + "/role", "role", "manager").expect(303);
        member.get(settings + "/keys").expect(200);
        manager.post(pathOf(member) + "/remove").expect(303);
        member.get(settings).expect(404);
    }

    @Test
    void outsiderCannotBeMadeAMemberOrAnHeir() {
        Visitor outsider = Visitor.in(SERVER, SERVER.newProject(), MemberRole.OWNER);

        owner.post(pathOf(outsider) + "/role", "role", "member").expect(404);
        owner.post(settings + "/hand-over", "heir", idOf(outsider)).expect(422);
        outsider.get(settings).expect(404);
    }

    @Test
    void onlyOwnerLeavesOnlyAfterHandingOver() {
        Visitor heir = Visitor.in(SERVER, project, MemberRole.READ_ONLY);
        owner.post(settings + "/leave").expect(409);
        owner.post(pathOf(owner) + "/role", "role", "manager").expect(409);

        owner.post(settings + "/hand-over", "heir", idOf(heir)).expect(303);

        owner.post(settings + "/delete", "confirmation", "Test").expect(403);
        owner.post(settings + "/leave").expect(303);
        owner.get(settings).expect(404);
        assertThat(heir.get(settings).text()).contains("You are its only owner");
    }

    @Test
    void ofOwnersWhoLeaveAtOnceOneStays() {
        List<Visitor> owners = List.of(
                owner, Visitor.in(SERVER, project, MemberRole.OWNER), Visitor.in(SERVER, project, MemberRole.OWNER));

        List<CompletableFuture<Integer>> attempts = owners.stream()
                .map(each -> CompletableFuture.supplyAsync(
                        () -> each.post(settings + "/leave").status()))
                .toList();

        assertThat(attempts.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(303, 303, 409);
    }

    @Test
    void rotatedApiKeyIsShownOnceAndReplacesTheOldOneUntilRevoked() {
        owner.post(settings + "/keys/read-write/rotate").expect(303);
        String key = find("hcw_\\w{28}", owner.get(settings + "/keys").text());

        assertThat(owner.get(settings + "/keys").text()).doesNotContain(key);
        assertThat(owner.get(settings + "/audit").text())
                .contains("Made a new read-write key")
                .doesNotContain(key);
        client.get("checks/").expect(401);
        client.withKey(key).createCheck("{}");

        owner.post(settings + "/keys/read-write/revoke").expect(303);
        client.withKey(key).get("checks/").expect(401);
        client.withKey(project.readKey()).get("checks/").expect(200);
    }

    @Test
    void rotatedPingKeyReplacesTheOldOne() {
        client.createCheck("{'slug': 'job'}");
        client.ping(project.pingKey() + "/job");

        owner.post(settings + "/keys/ping/rotate").expect(303);

        client.ping(
                find("(?<=<code>)[a-z0-9]{22}", owner.get(settings + "/keys").text()) + "/job");
        Waits.until(() -> client.fetch("/ping/" + project.pingKey() + "/job").expect(404));
    }

    private String pathOf(Visitor member) {
        return settings + "/members/" + idOf(member);
    }

    private static String idOf(Visitor member) {
        return SERVER.query("SELECT id FROM users WHERE email = $1", member.email())
                .toString();
    }
}
