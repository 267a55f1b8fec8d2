package io.pingwheel.web.badge;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;

class BadgePagesTest {
    @Test
    void snippetsHoldTheApisUrlsAndTagsStayText() {
        TestSite.Project project = TestSite.shared().newProject();
        project.client().createCheck("{'tags': 'prod <b>x'}");
        JsonObject badges = project.client().get("badges/").json().getJsonObject("badges");
        Visitor reader = Visitor.in(TestSite.shared(), project, MemberRole.READ_ONLY);
        String page = Visitor.pathOf(project) + "/settings/badges";

        assertThat(reader.get(page).text())
                .contains(
                        badges.getJsonObject("*").getString("svg"),
                        badges.getJsonObject("<b>x").getString("shields"))
                .doesNotContain("<b>");
        assertThat(reader.get(page + "?tag=PRO&late=on").text())
                .contains("![Status](" + badges.getJsonObject("prod").getString("svg3") + ")")
                .doesNotContain("All checks", "&lt;b");
    }
}
