package io.pingwheel.web.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Channels, Web Push, maintenance, badges and the operator's page, in Chromium. */
class ChannelsBrowserTest {
    /** Stands in for the one call that would reach the browser's push service. */
    private static final String SUBSCRIBE_LOCALLY =
            """
            const endpoint = arguments[0];
            PushManager.prototype.subscribe = async () => {
              const pair = await crypto.subtle.generateKey({name: "ECDH", namedCurve: "P-256"}, true, ["deriveBits"]);
              const text = (bytes) => btoa(String.fromCharCode(...new Uint8Array(bytes)));
              const keys = {p256dh: text(await crypto.subtle.exportKey("raw", pair.publicKey)), auth: text(new ArrayBuffer(16))};
              return {toJSON: () => ({endpoint, keys})};
            };""";

    private final TestSite server = TestSite.shared();
    private final TestSite.Project project = server.newProject();
    private final Client client = project.client();
    private final Visitor member = Visitor.in(server, project, MemberRole.MEMBER);
    private final String home = Visitor.pathOf(project);

    @Test
    void newcomerGetsATestAlert() {
        String check = client.createCheck("{'name': 'Nightly backup'}");
        try (Receiver receiver = new Receiver();
                Browser browser = new Browser(client.site()).as(member)) {
            browser.open(home + "/channels").look("channels-empty").click("Add a channel");
            browser.see("Where should").look("channels-kinds").click("Webhook");
            browser.type("url", receiver.url()).type("name", "On-call bridge").look("channels-form");
            browser.click("Add and send a test").see("The test was delivered");
            client.ping(check + "/fail");
            receiver.awaitAccepted(2);

            receiver.answerWith(503);
            browser.click("Send a test")
                    .see("The last attempt failed: HTTP 503")
                    .look("channels-log");
            browser.click("Edit").see("More settings").look("channels-edit");
            client.createWebhook(receiver.url());
            browser.open(home + "/channels").see("Failing").look("channels-list");
        }
    }

    @Test
    void dashboardIsInstallableAndItsButtonSubscribesTheBrowser() {
        try (Receiver pushService = new Receiver();
                Browser browser = new Browser(client.site()).as(member)) {
            browser.driver()
                    .executeCdpCommand(
                            "Browser.grantPermissions",
                            Map.of("origin", client.site(), "permissions", List.of("notifications")));
            browser.open(home + "/channels/new/webpush").driver().executeScript(SUBSCRIBE_LOCALLY, pushService.url());
            String key = (String)
                    browser.driver().executeScript("return document.querySelector('[data-push-key]').dataset.pushKey");

            browser.click("Subscribe this browser").see("Subscribed").look("channels-push");
            browser.click("Add and send a test").see("The test was delivered");

            assertThat(pushService.attempts().get(0).headers().get("Authorization"))
                    .endsWith(", k=" + key);
            assertThat(browser.driver()
                            .executeScript("return navigator.serviceWorker.ready.then((worker) => worker.scope)"))
                    .isEqualTo(client.site() + "/");
            assertThat(browser.driver().executeCdpCommand("Page.getInstallabilityErrors", Map.of()))
                    .containsEntry("installabilityErrors", List.of());
        }
    }

    @Test
    void windowIsPlannedAndEnded() {
        client.post("maintenance/", "{'name': 'Weekly patching', 'tag': 'db', 'schedule': '0 3 * * 0', 'duration': 60}")
                .expect(201);
        try (Browser browser = new Browser(client.site()).as(member)) {
            browser.open(home + "/maintenance/new")
                    .type("name", "Database upgrade")
                    .look("maintenance-form");
            browser.click("Add the window").see("Added the maintenance window").look("maintenance-list");
            browser.click("End now").see("Ended the maintenance window").see("Over");
        }
    }

    @Test
    void badgesShowTheirPictures() {
        client.createCheck("{'tags': 'prod db'}");
        try (Browser browser = new Browser(client.site()).as(member)) {
            browser.open(home + "/settings/badges").look("badges");

            assertThat(browser.driver()
                            .executeScript(
                                    "return [...document.querySelectorAll('.badge img')].map((i) => i.naturalHeight)"))
                    .isEqualTo(List.of(20L, 20L, 20L));
        }
    }

    @Test
    void operatorSeesShardsAndLatencies() {
        server.query("UPDATE users SET operator = true WHERE email = $1 RETURNING id", member.email());
        client.ping(client.createCheck("{}"));
        Waits.until(() -> assertThat(member.get("/operator").expect(200).text()).contains("All working"));
        try (Browser browser = new Browser(client.site()).as(member)) {
            browser.open("/operator")
                    .see("Of this process only")
                    .see("From Redis taking a ping to its commit")
                    .look("operator");
        }
    }
}
