package io.pingwheel.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccountTest {
    private final Person person = Person.at(TestSite.shared());
    private final Visitor own = person.visitor();
    private final Visitor other = person.newBrowser();

    @Test
    void timeZoneIsSavedUnderItsCurrentName() {
        own.post("/account/zone", "zone", "Asia/Calcutta").expect(303);

        assertThat(own.post("/account/zone", "zone", Person.MARKUP).expect(422).text())
                .contains("value=\"Asia/Kolkata\" selected")
                .doesNotContain("<script>alert");
    }

    @Test
    void changingThePasswordNeedsTheOldOneAndEndsOtherSignIns() {
        person.signIn(other, Visitor.PASSWORD).expect(303);
        own.post("/account/password", "current", "wrong", "password", Person.NEW_PASSWORD)
                .expect(422);
        assertThat(Person.isSignedIn(other)).isTrue();

        own.post("/account/password", "current", Visitor.PASSWORD, "password", Person.NEW_PASSWORD)
                .expect(303);

        assertThat(Person.isSignedIn(own)).isTrue();
        assertThat(Person.isSignedIn(other)).isFalse();
        person.signIn(other, Visitor.PASSWORD).expect(422);
        person.signIn(other, Person.NEW_PASSWORD).expect(303);
    }

    @Test
    void signingOutEverywhereEndsAllSignIns() {
        person.signIn(other, Visitor.PASSWORD).expect(303);

        own.post("/account/sign-out").expect(303);

        assertThat(List.of(own, other)).noneMatch(Person::isSignedIn);
    }

    @Test
    void withTotpThePasswordAloneDoesNotSignInAndNoCodeWorksTwice() {
        String code = Person.nextCode(person.switchOnTotp());

        assertThat(person.signIn(other, Visitor.PASSWORD).header("Location")).isEqualTo("/sign-in/code");
        assertThat(Person.isSignedIn(other)).isFalse();
        assertThat(other.post("/sign-in/code", "code", code, "next", "/account").header("Location"))
                .isEqualTo("/account");
        assertThat(Person.isSignedIn(other)).isTrue();

        Visitor third = person.newBrowser();
        person.signIn(third, Visitor.PASSWORD);
        third.post("/sign-in/code", "code", code).expect(422);
    }

    @Test
    void totpIsSetUpOnlyWithThePasswordAndARightCode() {
        String page = own.get("/account/totp").text();
        String secret = Person.find("<code>(\\w+)</code>", page);
        String carried = Person.find("name=\"sealed\" value=\"(\\w+)", page);

        own.post("/account/totp", "sealed", carried, "code", Person.nextCode(secret), "current", "wrong")
                .expect(422);
        assertThat(own.post("/account/totp", "sealed", carried, "code", "x", "current", Visitor.PASSWORD)
                        .expect(422)
                        .text())
                .contains(secret);

        assertThat(person.signIn(other, Visitor.PASSWORD).header("Location")).isEqualTo("/");
    }

    @Test
    void totpSecretIsStoredSealed() {
        String secret = person.switchOnTotp();

        assertThat((String) person.server()
                        .query("SELECT encode(totp_secret, 'escape') FROM users WHERE email = $1", person.email()))
                .isNotEmpty()
                .doesNotContain(secret);
    }

    @Test
    void switchingTotpOffNeedsACode() {
        String secret = person.switchOnTotp();

        own.post("/account/totp/off", "code", "x").expect(422);
        own.post("/account/totp/off", "code", Person.nextCode(secret)).expect(303);

        assertThat(person.signIn(other, Visitor.PASSWORD).header("Location")).isEqualTo("/");
    }

    @Test
    void sixthCodeIsRefusedEvenIfRight() {
        String secret = person.switchOnTotp();
        person.signIn(other, Visitor.PASSWORD);
        for (int i = 0; i < 5; i++) {
            other.post("/sign-in/code", "code", "x").expect(422);
        }

        other.post("/sign-in/code", "code", Person.nextCode(secret)).expect(429);
    }

    @Test
    void changingThePasswordEndsASignInThatWaitsForItsCode() {
        String secret = person.switchOnTotp();
        person.signIn(other, Visitor.PASSWORD);

        own.post("/account/password", "current", Visitor.PASSWORD, "password", Person.NEW_PASSWORD)
                .expect(303);

        assertThat(other.post("/sign-in/code", "code", Person.nextCode(secret)).header("Location"))
                .isEqualTo("/sign-in");
    }

    @Test
    void signUpAndSingleSignOnDoNotExistByDefault() {
        other.get("/sign-up").expect(404);
        other.post("/sign-up", "email", "stranger@example.org", "password", Visitor.PASSWORD)
                .expect(404);
        other.get("/sign-in/oidc").expect(404);
    }

    @Test
    void markupInTheSignInFormComesBackAsText() {
        assertThat(other.post("/sign-in", "email", Person.MARKUP, "next", Person.MARKUP)
                        .expect(422)
                        .text())
                .contains("alert(1)")
                .doesNotContain("<script>alert");
    }
}
