package io.pingwheel.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.support.TestOptions;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SetupTest {
    @AutoClose
    private final TestSite server = TestSite.start();

    @Test
    void signInWorksOnAnotherReplicaAndEndsWithSigningOut() {
        new Visitor(server.client())
                .post(server.setupPath(), "email", "first@example.org", "password", Visitor.PASSWORD);
        Visitor visitor = new Visitor(server.client());
        visitor.post("/sign-in", "email", "first@example.org", "password", "wrong")
                .expect(422);
        Client.Reply signedIn = visitor.post(
                "/sign-in", "email", "FIRST@example.org", "password", Visitor.PASSWORD, "next", "//elsewhere.example");
        assertThat(signedIn.header("Location")).isEqualTo("/");

        try (TestSite.Replica replica = server.replica(new TestOptions())) {
            Visitor there = visitor.at(replica.client());
            assertThat(there.get("/").header("Location")).startsWith("/p/");
            visitor.post("/sign-out").expect(303);
            assertThat(there.get("/").header("Location")).isEqualTo("/sign-in");
        }
    }

    @Test
    void pagesForbidInlineScriptsAndCookiesAreSecureBehindAProxy() {
        Client.Reply reply = server.client().fetch("/sign-in", "X-Forwarded-Proto", "https");

        assertThat(reply.header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe");
        assertThat(reply.header("Set-Cookie"))
                .containsIgnoringCase("; Secure")
                .containsIgnoringCase("; HttpOnly")
                .contains("SameSite=Lax");
    }

    @Test
    void newcomerGoesFromThePrintedLinkToATestAlertByFollowingThePages() {
        try (Receiver receiver = new Receiver();
                Browser browser = new Browser(server.client().site())) {
            browser.open(server.setupPath())
                    .type("email", "first@example.org")
                    .type("password", Visitor.PASSWORD)
                    .click("Create account");
            browser.see("No checks yet").look("checks-empty").click("New check");
            browser.type("name", "Nightly backup")
                    .click("Create check")
                    .see("/ping/")
                    .see("@localhost");
            browser.click("Checks").click("Add a channel").click("Webhook").type("url", receiver.url());
            browser.click("Add and send a test").see("The test was delivered");
            browser.click("Checks").click("Nightly backup").see("They go to");

            assertThat(receiver.attempts()).hasSize(1);
        }
    }

    @Test
    void formWithAMistakeKeepsWhatWasTypedAndPointsAtTheField() {
        try (Browser browser = new Browser(server.client().site())) {
            browser.open("/").see("set-up link").look("sign-in-unclaimed");
            browser.open(server.setupPath())
                    .type("email", "first@example.org")
                    .type("password", "short")
                    .click("Create account");

            browser.see("Choose a password of 10").look("setup");
            assertThat(browser.driver().switchTo().activeElement().getDomAttribute("name"))
                    .isEqualTo("password");
            assertThat(browser.driver().executeScript("return document.querySelector('[name=email]').value"))
                    .isEqualTo("first@example.org");
        }
    }
}
