package io.pingwheel.web.page;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.StatusFixture;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.UUID;
import java.util.regex.Pattern;

/** Fills a page's path with things of a project's, made for the purpose. A new kind of parameter needs a case here. */
final class PagePaths {
    private static final Pattern PARAMETER = Pattern.compile(":(\\w+)");

    private PagePaths() {}

    static String fill(String path, TestSite.Project project, String check) {
        return PARAMETER.matcher(path).replaceAll(parameter -> value(parameter.group(1), project, check));
    }

    private static String value(String parameter, TestSite.Project project, String check) {
        Client client = project.client();
        return switch (parameter) {
            case "project" -> Visitor.pathOf(project).substring("/p/".length());
            case "check" -> UniqueKey.of(UUID.fromString(check));
            case "channel" -> client.createWebhook("http://127.0.0.1:" + FreePorts.next());
            case "kind" -> "webhook";
            case "window" ->
                client.post("maintenance/", "{'duration': 600}")
                        .expect(201)
                        .json()
                        .getString("id");
            case "statusPage" -> StatusFixture.pageWithIncident(client);
            case "incident" -> "1";
            case "n" -> {
                client.ping(check, "output");
                yield "1";
            }
            case "key" -> "read-only";
            case "member" -> {
                String email = Visitor.in(TestSite.shared(), project, MemberRole.READ_ONLY)
                        .email();
                yield TestSite.shared()
                        .query("SELECT id FROM users WHERE email = $1", email)
                        .toString();
            }
            case "invitation" -> {
                Visitor.in(TestSite.shared(), project, MemberRole.MANAGER)
                        .post(Visitor.pathOf(project) + "/settings/members", "role", "member")
                        .expect(303);
                yield TestSite.shared().query("SELECT max(id) FROM invitations").toString();
            }
            default -> throw new AssertionError("no value for :" + parameter);
        };
    }
}
