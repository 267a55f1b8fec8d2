package io.pingwheel.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.account.Totp;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An account with {@link Visitor#PASSWORD}, and a browser that is signed in to it. */
record Person(TestSite server, Visitor visitor) {
    static final String NEW_PASSWORD = "a new and better one";
    static final String MARKUP = "\"><script>alert(1)</script>";

    static Person at(TestSite server) {
        return new Person(server, Visitor.in(server, server.newProject(), MemberRole.OWNER));
    }

    static boolean isSignedIn(Visitor visitor) {
        return visitor.get("/account").status() == 200;
    }

    static String find(String pattern, String text) {
        Matcher match = Pattern.compile(pattern).matcher(text);
        assertThat(match.find()).as("%s in %s", pattern, text).isTrue();
        return match.group(1);
    }

    /** The code after the current one, which the set-up cannot have used. */
    static String nextCode(String secret) {
        return Totp.code(secret, System.currentTimeMillis() + 30_000);
    }

    String email() {
        return visitor.email();
    }

    Visitor newBrowser() {
        return new Visitor(server.client());
    }

    Client.Reply signIn(Visitor browser, String password) {
        return browser.post("/sign-in", "email", email(), "password", password);
    }

    /** Gives the secret. */
    String switchOnTotp() {
        String page = visitor.get("/account/totp").text();
        String secret = find("<code>(\\w+)</code>", page);
        visitor.post(
                        "/account/totp",
                        "sealed",
                        find("name=\"sealed\" value=\"(\\w+)", page),
                        "code",
                        Totp.code(secret, System.currentTimeMillis()),
                        "current",
                        Visitor.PASSWORD)
                .expect(303);
        return secret;
    }
}
