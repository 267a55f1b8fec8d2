package io.pingwheel.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.support.TestOptions;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.net.URLEncoder;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SignInLimitTest {
    private static final TestSite SERVER = TestSite.start();
    private static final TestSite.Replica WITHOUT_PROXIES = SERVER.replica(new TestOptions().trustedProxies(List.of()));

    private final Person person = Person.at(SERVER);

    @AfterEach
    void letTheWindowsPass() {
        SERVER.query("UPDATE attempts SET resets_at = now()");
    }

    @AfterAll
    static void stop() {
        WITHOUT_PROXIES.close();
        SERVER.close();
    }

    @Test
    void fiveWrongPasswordsStopAClientOnEveryReplicaUntilTheWindowPasses() {
        failFiveTimes("");

        Client.Reply refused = signIn(WITHOUT_PROXIES.client(), "198.51.100.1", person.email(), Visitor.PASSWORD)
                .expect(429);

        assertThat(refused.text()).contains("Too many attempts. Try again in 5 minutes.", person.email());
        assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(1, 300);
        letTheWindowsPass();
        signIn(WITHOUT_PROXIES.client(), "", person.email(), Visitor.PASSWORD).expect(303);
    }

    @Test
    void clientCannotEscapeByItsOwnHeaderOrNetworkAndDoesNotLockOthersOut() {
        failFiveTimes("2001:db8::1");
        for (int i = 2; i < 25; i++) {
            signIn(SERVER.client(), "192.0.2." + i + ", 2001:db8::" + i, person.email(), "wrong")
                    .expect(429);
        }

        signIn(SERVER.client(), "198.51.100.1", person.email(), Visitor.PASSWORD)
                .expect(303);
    }

    @Test
    void manyClientsTogetherAreStoppedButTheOwnersBrowserStillSignsIn() {
        Visitor known = person.newBrowser();
        person.signIn(known, Visitor.PASSWORD).expect(303);
        known.post("/sign-out").expect(303);
        for (int i = 1; i <= 4; i++) {
            failFiveTimes("198.51.100." + i);
        }

        signIn(SERVER.client(), "198.51.100.5", person.email(), Visitor.PASSWORD)
                .expect(429);
        person.signIn(known, Visitor.PASSWORD).expect(303);
    }

    @Test
    void clientThatTriesManyAccountsIsStopped() {
        SERVER.query("DELETE FROM attempts");
        signIn(SERVER.client(), "198.51.100.1", "first@example.org", "wrong").expect(422);
        SERVER.query("UPDATE attempts SET count = 49");

        signIn(SERVER.client(), "198.51.100.1", "fiftieth@example.org", "wrong").expect(422);
        signIn(SERVER.client(), "198.51.100.1", "another@example.org", "wrong").expect(429);
    }

    @Test
    void rightPasswordsAreNotCounted() {
        for (int i = 0; i < 6; i++) {
            signIn(SERVER.client(), "198.51.100.1", person.email(), Visitor.PASSWORD)
                    .expect(303);
        }
    }

    private void failFiveTimes(String forwardedFor) {
        for (int i = 0; i < 5; i++) {
            signIn(SERVER.client(), forwardedFor, person.email(), "wrong").expect(422);
        }
    }

    private static Client.Reply signIn(Client client, String forwardedFor, String email, String password) {
        Client.Reply page = client.fetch("/sign-in");
        return client.send(
                "POST",
                "/sign-in",
                ("email=" + email + "&password=" + URLEncoder.encode(password, UTF_8)).getBytes(UTF_8),
                "Cookie",
                page.header("Set-Cookie").split(";")[0],
                "X-CSRF-Token",
                Person.find("name=\"csrf-token\" content=\"(\\w+)", page.text()),
                "X-Forwarded-For",
                forwardedFor);
    }
}
