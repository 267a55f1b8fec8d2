package io.pingwheel.web.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Signal;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.CheckHistories;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class CheckBrowserTest {
    private static final long HOUR_MS = 3_600_000;

    private final TestSite server = TestSite.shared();
    private final TestSite.Project project = server.newProject();
    private final Client client = project.client();
    private final Browser browser = new Browser(client.site()).as(Visitor.in(server, project, MemberRole.MEMBER));

    @AfterEach
    void close() {
        browser.close();
    }

    @Test
    void monitorIsCreatedAndItsFirstPollShowsByItself() {
        try (Receiver site = new Receiver()) {
            browser.open(Visitor.pathOf(project) + "/checks/new")
                    .type("name", "Shop")
                    .click("When Pingwheel polls a URL");
            assertThat(browser.driver().findElement(By.name("grace")).isDisplayed())
                    .isFalse();
            browser.type("monitor.url", site.url())
                    .type("monitor.interval", "1 day")
                    .look("check-editor-monitor");
            browser.click("Create check").see("Poll from").see("Response time").look("check-monitor");
        }
    }

    @Test
    void checkIsCreatedWithANameAndEnterAndThenEdited() {
        client.createWebhook("http://127.0.0.1:" + FreePorts.next());
        String parent = client.createCheck("{'name': 'Database'}");
        browser.open(Visitor.pathOf(project) + "/checks/new").look("check-editor-new");
        browser.type("name", "Nightly backup" + Keys.ENTER).see("Connect your job");
        browser.click("Shell").see("--data-binary").look("check-new");

        browser.click("Edit").click("On a schedule").type("schedule", "30 3 * * 1-5");
        browser.see("At 03:30 on Monday to Friday").see("Next runs");
        browser.driver().findElement(By.cssSelector("#fold-alerts summary")).click();
        browser.type("depends_on", "data");
        Waits.until(() -> assertThat(browser.driver().findElements(By.cssSelector("#parents [value=Database]")))
                .hasSize(1));
        browser.type("depends_on", "Database").type("remind_every", "often").click("Save");
        browser.see("Write a duration").look("check-editor-full");
        browser.type("remind_every", "1h30m").click("Save").see("Changed the check");

        assertThat(client.get("checks/?slug=nightly-backup")
                        .list("checks")
                        .get(0)
                        .getMap())
                .containsEntry("schedule", "30 3 * * 1-5")
                .containsEntry("remind_every", 5400)
                .containsEntry("depends_on", parent);
    }

    @Test
    void statusChangesLiveAndLeavesWhatIsOpenAndFocused() {
        String check = client.createCheck("{'name': 'Import'}");
        client.ping(check + "?duration=900", "1,204 rows");
        browser.open(Visitor.pathOfCheck(check));
        assertThat(browser.text("#status-now")).isEqualTo("Up");
        WebElement row = browser.driver().findElement(By.cssSelector("#ping-1 summary"));
        row.click();

        IntStream.range(0, 15).forEach(n -> client.ping(check + "?duration=1000"));
        client.ping(check + "/2", "disk full");

        browser.see("disk full");
        assertThat(browser.text("#status-now")).isEqualTo("Down");
        assertThat(browser.text("#ping-1 pre")).isEqualTo("1,204 rows");
        assertThat(browser.driver().switchTo().activeElement()).isEqualTo(row);
        assertThat(browser.driver().findElements(By.cssSelector("#chart canvas")))
                .hasSize(1);
        browser.click("Pause").look("check-menu").click("Snooze for 1 hour").see("Snoozed until");
        browser.click("Pause").click("Snooze until…").see("until when").look("check-snooze");
    }

    @Test
    void fullHistoryFitsAPhone() {
        try (Receiver receiver = new Receiver()) {
            client.createWebhook(receiver.url());
            String check = client.createCheck(
                    "{'name': 'Hourly export', 'tags': 'db prod', 'desc': 'Copies orders to the warehouse.', 'timeout': 3600,"
                            + " 'grace': 600, 'channels': '*'}");
            client.ping(check + "/fail");
            client.ping(check + "?duration=95000");
            receiver.awaitAccepted(2);
            long nowMs = System.currentTimeMillis();
            CheckHistories.replaceLog(
                    server,
                    check,
                    IntStream.range(0, 60)
                            .mapToObj(age -> CheckHistories.ping(
                                    60 - age,
                                    nowMs - (age < 20 ? age : age + 5) * HOUR_MS,
                                    age == 7 ? Signal.FAIL : Signal.SUCCESS,
                                    (age % 17 == 9 ? 240_000L : 95_000L) + age * 7919L % 40_000))
                            .toList());
            CheckHistories.replaceFlips(server, check, nowMs - 24 * HOUR_MS, nowMs - 19 * HOUR_MS);

            browser.open(Visitor.pathOfCheck(check)).see("Delivered").look("check-full");
            browser.click("Older pings").see("Back to the check").look("check-pings");
        }
    }
}
