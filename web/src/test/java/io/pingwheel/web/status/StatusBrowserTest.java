package io.pingwheel.web.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.StatusFixture;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

class StatusBrowserTest {
    private static final long DAY_MS = 86_400_000;
    private static final TestSite SERVER = TestSite.shared();

    @Test
    void incidentGoesFromTheDashboardToThePublicPage(@TempDir Path folder) throws IOException {
        TestSite.Project project = SERVER.newProject();
        String backup = checkWithOutages(project.client(), "pg-dump on db-7", 95, 61, 22, 4);
        String export = checkWithOutages(project.client(), "export-worker", 40, 12);
        project.client().createCheck("{'name': 'logrotate'}");
        String slug = StatusFixture.newSlug();
        Path logo = Files.write(folder.resolve("logo.png"), StatusFixture.png());

        try (Browser browser =
                new Browser(project.client().site()).as(Visitor.in(SERVER, project, MemberRole.MEMBER))) {
            browser.open(Visitor.pathOf(project) + "/status-pages")
                    .look("status-none")
                    .click("New status page");
            browser.type("title", "Acme status").type("slug", slug).type("description", "The jobs behind Acme Cloud.");
            browser.look("status-new").click("Create page").see("Add checks");
            browser.type(nameField(backup), "Nightly backups")
                    .type(nameField(export), "Data exports")
                    .click("Save");
            browser.see("Visitors see only the public names")
                    .look("status-checks")
                    .click("Page settings")
                    .see("Share");
            browser.driver().findElement(By.name("logo")).sendKeys(logo.toString());
            browser.click("Upload").see("Remove logo").look("status-settings");

            browser.click("Incidents").click("Report an incident").type("title", "Exports are delayed");
            browser.look("status-incident-new").click("Publish").see("This is required.");
            browser.type("message", "Exports are waiting in a queue.")
                    .click("Publish")
                    .see("Post update");
            String incident = browser.driver().getCurrentUrl();
            postUpdate(browser, "Identified", "A disk is full. We are adding room.")
                    .look("status-incident");

            browser.click("View public page").see("Degraded service").look("status-public-open");
            assertThat(browser.text(".incident"))
                    .containsSubsequence("Exports are delayed", "A disk is full", "in a queue");

            postUpdate(browser.open(incident), "Resolved", "All exports have been sent.");
            browser.click("Incidents").see("Report an incident").look("status-incidents");
            browser.click("Status").see("Public address").look("status-list");
            browser.open("/status/" + slug).see("All systems operational").look("status-public");
            assertThat(browser.text(".past")).contains("Exports are delayed", "All exports have been sent.");
            assertThat(browser.text("body"))
                    .contains("Nightly backups", "3 days with downtime")
                    .doesNotContain("db-7");
        }
    }

    private static Browser postUpdate(Browser browser, String stage, String message) {
        browser.driver()
                .findElement(By.cssSelector("option[value=" + stage.toLowerCase(Locale.ROOT) + "]"))
                .click();
        return browser.type("message", message).click("Post update").see("Posted an update");
    }

    /** Each outage starts at midnight and lasts three minutes for each day of its age. */
    private static String checkWithOutages(Client client, String name, int... daysAgo) {
        String uuid = client.createCheck("{'name': '" + name + "', 'tags': 'prod'}");
        SERVER.query(
                "UPDATE checks SET created_at = now() - $2::int * interval '1 day' WHERE uuid = $1",
                UUID.fromString(uuid),
                daysAgo[0]);
        for (int days : daysAgo) {
            long startMs = (System.currentTimeMillis() / DAY_MS - days) * DAY_MS;
            StatusFixture.addOutage(SERVER, uuid, startMs, startMs + days * 180_000L);
        }
        client.ping(uuid);
        return uuid;
    }

    private static String nameField(String uuid) {
        return "name-" + UniqueKey.of(UUID.fromString(uuid));
    }
}
