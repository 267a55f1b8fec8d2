package io.pingwheel.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.account.Totp;
import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.support.TestOptions;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import org.junit.jupiter.api.Test;

class AccountBrowserTest {
    @Test
    void newcomerSignsUpSetsUpTotpAndSignsInWithIt() {
        TestOptions options = new TestOptions()
                .openRegistration()
                .oidc(new AccountOptions.Oidc("http://127.0.0.1:" + FreePorts.next(), "unused", "unused"));
        try (TestSite server = TestSite.start(options);
                Browser browser = new Browser(server.client().site())) {
            String taken = Person.at(server).email();
            browser.open("/sign-in").see("Use single sign-on").look("sign-in");
            browser.click("Forgot your password?").see("reset-password").look("reset");
            browser.open("/sign-up")
                    .type("email", taken)
                    .type("password", Visitor.PASSWORD)
                    .click("Create account");
            browser.see("has an account already").look("sign-up");
            browser.type("email", "newcomer@example.org")
                    .type("password", Visitor.PASSWORD)
                    .click("Create account");
            Waits.until(() -> assertThat(browser.driver().getCurrentUrl()).endsWith("/projects/new"));

            browser.open("/account")
                    .look("account")
                    .click("Set up")
                    .see("Scan this")
                    .look("account-totp");
            String secret = browser.text("code");
            browser.type("code", Totp.code(secret, System.currentTimeMillis()))
                    .type("current", Visitor.PASSWORD)
                    .click("Switch on");
            browser.see("Two-step sign-in is on").look("account-with-totp");
            browser.click("Sign out everywhere").see("You are signed out everywhere");

            browser.open("/account")
                    .type("email", "newcomer@example.org")
                    .type("password", Visitor.PASSWORD)
                    .click("Sign in");
            browser.see("One more step").look("sign-in-code");
            browser.type("code", Person.nextCode(secret)).click("Sign in").see("Sign out everywhere");
        }
    }
}
