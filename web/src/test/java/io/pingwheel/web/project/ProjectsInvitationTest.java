package io.pingwheel.web.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ProjectsInvitationTest {
    private static final TestSite SERVER = TestSite.shared();

    private final TestSite.Project project = SERVER.newProject();
    private final String settings = Visitor.pathOf(project) + "/settings";
    private final Visitor manager = Visitor.in(SERVER, project, MemberRole.MANAGER);
    private final Visitor stranger = new Visitor(project.client());
    private final String address = UUID.randomUUID() + "@example.org";

    @Test
    void linkIsShownOnceAndCreatesOneAccountWithItsRole() {
        String link = invite("", "read_only");
        assertThat(manager.get(settings + "/members").text())
                .contains("Anyone with the link")
                .doesNotContain(link);
        assertThat(stranger.post(link, "email", ProjectsTest.MARKUP, "password", "short")
                        .expect(422)
                        .text())
                .contains("&lt;i")
                .doesNotContain("\"x'");

        stranger.post(link, "email", address, "password", Visitor.PASSWORD).expect(303);

        assertThat(stranger.get(settings).expect(200).text()).contains("You are a read-only member");
        new Visitor(project.client())
                .post(link, "email", "x" + address, "password", Visitor.PASSWORD)
                .expect(410);
    }

    @Test
    void addressThatHasAnAccountMustSignInAndTheLinkStaysOpen() {
        Visitor known = outsider();
        String link = invite("", "member");

        assertThat(stranger.post(link, "email", known.email(), "password", "another password")
                        .expect(422)
                        .text())
                .contains("has an account already");
        known.get(settings).expect(404);
        known.post(link).expect(303);
        known.get(settings).expect(200);
    }

    @Test
    void invitationForAnAddressAdmitsNoOther() {
        String link = invite(" " + address.toUpperCase(Locale.ROOT), "member");

        outsider().post(link).expect(403);
        stranger.post(link, "email", "other@example.org", "password", Visitor.PASSWORD)
                .expect(303);

        assertThat(manager.get(settings + "/members").text()).contains(address).doesNotContain("other@example.org");
    }

    @Test
    void inviterWhoTriesTheLinkNeitherUsesItUpNorLosesTheirRole() {
        String link = invite("", "read_only");

        manager.post(link).expect(303);

        manager.get(settings + "/keys").expect(200);
        stranger.get(link).expect(200);
    }

    @Test
    void revokedAndExpiredLinksAreRefused() {
        String revoked = invite("", "member");
        manager.post(ProjectsTest.find(
                        "/p/[^\"]+/revoke", manager.get(settings + "/members").text()))
                .expect(303);
        String expired = invite(address, "member");
        SERVER.query("UPDATE invitations SET expires_at = now() WHERE email = $1", address);

        outsider().post(revoked).expect(410);
        stranger.post(expired, "password", Visitor.PASSWORD).expect(410);
    }

    @Test
    void managerWhoIsGoneCannotComeBackThroughTheirOwnLink() {
        String link = invite("", "manager");

        manager.post(settings + "/leave").expect(303);

        manager.post(link).expect(410);
    }

    private Visitor outsider() {
        return Visitor.in(SERVER, SERVER.newProject(), MemberRole.OWNER);
    }

    private String invite(String email, String role) {
        manager.post(settings + "/members", "email", email, "role", role).expect(303);
        return ProjectsTest.find(
                "/invitations/[\\w-]{43}", manager.get(settings + "/members").text());
    }
}
