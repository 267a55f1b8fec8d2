package io.pingwheel.web.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ProjectsBrowserTest {
    private final TestSite server = TestSite.shared();
    private final TestSite.Project project = server.newProject();
    private final String site = project.client().site();
    private final String settings = Visitor.pathOf(project) + "/settings";
    private final Visitor owner = Visitor.in(server, project, MemberRole.OWNER);

    @Test
    void invitedNewcomerCreatesAnAccountAndJoins() {
        String address = "new-" + UUID.randomUUID().toString().substring(0, 8) + "@example.org";
        Visitor.in(server, project, MemberRole.READ_ONLY);
        String link;
        try (Browser browser = new Browser(site).as(owner)) {
            browser.open(settings + "/members")
                    .click("Invite")
                    .see("Copy the link now")
                    .look("project-members");
            link = browser.text(".copy code");
        }

        try (Browser browser = new Browser(site)) {
            browser.open(link).see("You are invited as a member").look("project-invitation");
            browser.type("email", address).type("password", Visitor.PASSWORD).click("Create account and join");
            Waits.until(() -> assertThat(browser.driver().getCurrentUrl()).endsWith("/checks"));
            browser.open(settings + "/members").see(address + " you");
            browser.open(link).see("has been used");
        }
    }

    @Test
    void settingsFitAPhone() {
        Visitor.in(server, project, MemberRole.MEMBER);
        try (Browser browser = new Browser(site).as(owner)) {
            browser.open(settings + "/audit").see("No changes yet").look("project-audit-empty");
            project.client().createCheck("{'name': 'Nightly backup', 'tags': 'db', 'timeout': 3600}");
            browser.open(settings + "/keys").click("Rotate");
            browser.driver().switchTo().alert().accept();
            browser.see("Copy the key now").look("project-keys");
            browser.open(settings + "/audit").see("Made a new read-write key").look("project-audit");
            browser.open(settings)
                    .click("Delete the project")
                    .see("Delete for good")
                    .look("project-general");
            browser.open("/projects/new").look("project-new");
            browser.open("/account/reports").see("Reports").look("reports");
        }
    }
}
