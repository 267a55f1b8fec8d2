package io.pingwheel.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MountedRoutes;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks every mounted page as each role, as an outsider and signed out. */
class PageAccessTest {
    private static final String SECRET = "owners-secret";
    private static final TestSite SERVER = TestSite.shared();
    private static final TestSite.Project ELSEWHERE = SERVER.newProject();

    private final TestSite.Project project = SERVER.newProject();
    private final String check = project.client().createCheck("{'name': '" + SECRET + "'}");

    static Stream<Named<Page>> guardedPages() {
        return all().filter(page -> page.getPayload().needs() != Page.Needs.ANYONE);
    }

    static Stream<Named<Page>> all() {
        return MountedRoutes.of(SERVER).pages().stream().map(page -> Named.of(page.method() + " " + page.path(), page));
    }

    @ParameterizedTest
    @MethodSource("guardedPages")
    void pageAdmitsExactlyThoseItIsFor(Page page) {
        String path = PagePaths.fill(page.path(), project, check);
        assertThat(call(new Visitor(project.client()), page, path).expect(303).header("Location"))
                .startsWith("/sign-in");

        Client.Reply outsider = call(Visitor.in(SERVER, ELSEWHERE, MemberRole.OWNER), page, path);
        assertThat(outsider.text()).doesNotContain(SECRET, check);
        if (page.needs() != Page.Needs.ACCOUNT) {
            outsider.expect(page.needs() == Page.Needs.OPERATOR ? 403 : 404);
        }

        // From the weakest role up, and only the first to be admitted may change anything.
        for (MemberRole role : MemberRole.values()) {
            boolean admitted = page.needs() != Page.Needs.OPERATOR
                    && page.needs().role().map(role::includes).orElse(true);
            Client.Reply reply = call(Visitor.in(SERVER, project, role), page, path);
            assertThat(reply.status())
                    .as("%s gets %.300s", role, reply.text())
                    .isIn(admitted ? List.of(200, 204, 303, 400, 409, 422) : List.of(403));
            if (role == MemberRole.READ_ONLY) {
                assertThat(reply.text()).doesNotContain(check, project.pingKey());
            }
            if (admitted && page.method().equals(HttpMethod.POST)) {
                return;
            }
        }
    }

    @Test
    void everyFormNeedsItsTokenAndReadOnlyMembersHaveNoneThatChangesAProject() {
        Visitor owner = Visitor.in(SERVER, project, MemberRole.OWNER);
        List<Page> forms = all().map(Named::getPayload)
                .filter(page -> page.method().equals(HttpMethod.POST))
                .toList();

        assertThat(forms).isNotEmpty().allSatisfy(page -> assertThat(
                        owner.postWithoutToken(page.path().replaceAll(":\\w+", "x"), "csrf", "0".repeat(64))
                                .expect(403)
                                .text())
                .contains("form has expired"));
        assertThat(forms)
                .filteredOn(page -> page.needs() == Page.Needs.READ_ONLY)
                .allMatch(page -> page.path().endsWith("/leave"));
    }

    @Test
    void pagesOpenToAnyoneAreOnlyThoseOfSigningIn() {
        assertThat(all().map(Named::getPayload).filter(page -> page.needs() == Page.Needs.ANYONE))
                .extracting(Page::path)
                .allMatch(path -> path.matches("/(sign-in|sign-up|setup|reset|invitations|unsubscribe)(/.*)?"));
    }

    private static Client.Reply call(Visitor visitor, Page page, String path) {
        return page.method().equals(HttpMethod.GET) ? visitor.get(path) : visitor.post(path);
    }
}
