package io.pingwheel.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.pingwheel.control.support.TestOptions;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Password reset and sign-up on a server with a relay. */
class AccountMailTest {
    private static final int RELAY_PORT = FreePorts.next();
    private static final GreenMail RELAY = new GreenMail(new ServerSetup(RELAY_PORT, "127.0.0.1", "smtp"));
    private static final TestSite SERVER =
            TestSite.start(new TestOptions().openRegistration().mailPort(RELAY_PORT));

    private final Person person = Person.at(SERVER);
    private final Visitor browser = person.newBrowser();

    @BeforeAll
    static void start() {
        RELAY.start();
    }

    @AfterAll
    static void stop() {
        SERVER.close();
        RELAY.stop();
    }

    @Test
    void resetLinkWorksOnceAndEndsAllSignIns() throws Exception {
        String link = mailedLink("/reset", person.email());
        browser.get(link).expect(200);
        browser.post(link, "password", "short").expect(422);

        browser.post(link, "password", Person.NEW_PASSWORD).expect(303);

        assertThat(Person.isSignedIn(browser)).isTrue();
        assertThat(Person.isSignedIn(person.visitor())).isFalse();
        person.newBrowser().post(link, "password", "yet another password").expect(410);
        person.signIn(person.newBrowser(), Person.NEW_PASSWORD).expect(303);
    }

    @Test
    void resetStillAsksForTheCode() throws Exception {
        person.switchOnTotp();

        Client.Reply reply = browser.post(mailedLink("/reset", person.email()), "password", Person.NEW_PASSWORD);

        assertThat(reply.header("Location")).isEqualTo("/sign-in/code");
        assertThat(Person.isSignedIn(browser)).isFalse();
    }

    @Test
    void answersAndTheirLimitAreTheSameWithAndWithoutAnAccount() {
        for (int status : List.of(303, 303, 303, 429)) {
            Client.Reply known = browser.post("/reset", "email", person.email()).expect(status);
            Client.Reply unknown =
                    browser.post("/reset", "email", "nobody@example.org").expect(status);
            if (status == 303) {
                assertThat(unknown.header("Location")).isEqualTo(known.header("Location"));
                assertThat(Person.find("notice=([^;]+)", unknown.header("Set-Cookie")))
                        .isEqualTo(Person.find("notice=([^;]+)", known.header("Set-Cookie")));
            }
        }

        Waits.until(() -> assertThat(mailTo(person.email())).hasSize(3));
        assertThat(mailTo("nobody@example.org")).isEmpty();
    }

    @Test
    void signUpMakesNoAccountUntilTheMailedLinkIsUsed() throws Exception {
        String link = mailedLink("/sign-up", "newcomer@example.org");
        assertThat(SERVER.query("SELECT id FROM users WHERE email = 'newcomer@example.org'"))
                .isNull();

        assertThat(browser.post(link, "password", Visitor.PASSWORD).header("Location"))
                .isEqualTo("/projects/new");

        assertThat(browser.get("/account").text()).contains("newcomer@example.org");
        person.newBrowser().get(link).expect(410);
    }

    @Test
    void signUpWithAKnownAddressTellsOnlyItsOwner() throws Exception {
        assertThat(mailedLink("/sign-up", person.email())).isEqualTo("/sign-in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/reset", "/sign-up"})
    void markupComesBackAsText(String path) {
        assertThat(browser.post(path, "email", Person.MARKUP).expect(422).text())
                .contains("alert(1)")
                .doesNotContain("<script>alert");
    }

    private String mailedLink(String form, String email) throws Exception {
        browser.post(form, "email", " " + email.toUpperCase(Locale.ROOT)).expect(303);
        Waits.until(() -> assertThat(mailTo(email)).hasSize(1));
        String text = (String)
                ((Multipart) mailTo(email).get(0).getContent()).getBodyPart(0).getContent();
        return Person.find(Pattern.quote(SERVER.client().site()) + "(\\S+)", text);
    }

    private static List<MimeMessage> mailTo(String email) {
        return List.of(RELAY.getReceivedMessagesForDomain(email));
    }
}
