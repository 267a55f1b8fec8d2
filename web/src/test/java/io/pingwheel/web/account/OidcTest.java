package io.pingwheel.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.support.TestOptions;
import io.pingwheel.web.account.IdentityProvider.Manner;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OidcTest {
    private static final IdentityProvider PROVIDER = new IdentityProvider();
    private static final TestSite SERVER = TestSite.start(withProvider());

    private final Person person = Person.at(SERVER);
    private final Visitor browser = person.newBrowser();
    private final JsonObject claims = JsonObject.of(
            "sub",
            UUID.randomUUID().toString(),
            "email",
            person.email().toUpperCase(Locale.ROOT),
            "email_verified",
            true);

    @BeforeEach
    void register() {
        PROVIDER.register(SERVER.client().site());
    }

    @AfterAll
    static void stop() {
        SERVER.close();
        PROVIDER.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"USUAL", "ADDRESS_ONLY_IN_USER_INFO"})
    void verifiedAddressSignsInToItsAccount(Manner manner) {
        assertThat(signIn(browser, manner).expect(303).header("Location")).isEqualTo("/account");

        assertThat(browser.get("/account").text()).contains(person.email());
    }

    @Test
    void accountThenFollowsTheSubjectAndNotTheAddress() {
        signIn(browser, Manner.USUAL).expect(303);
        String subject = claims.getString("sub");

        claims.put("sub", "somebody else");
        signIn(person.newBrowser(), Manner.USUAL).expect(403);

        claims.put("sub", subject).put("email", "renamed@example.org");
        Visitor renamed = person.newBrowser();
        signIn(renamed, Manner.USUAL).expect(303);
        assertThat(renamed.get("/account").text()).contains(person.email());
    }

    @ParameterizedTest
    @CsvSource({"false,422", "true,303"})
    void earlierPasswordSurvivesOnlyIfTheAddressWasConfirmed(boolean confirmed, int status) {
        SERVER.query("UPDATE users SET email_confirmed = $2 WHERE email = $1", person.email(), confirmed);

        signIn(browser, Manner.USUAL).expect(303);

        assertThat(Person.isSignedIn(person.visitor())).isEqualTo(confirmed);
        person.signIn(person.newBrowser(), Visitor.PASSWORD).expect(status);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            403 | {"email_verified": false}
            403 | {"email_verified": null}
            403 | {"email": "stranger@example.org"}
            502 | {"nonce": "another"}
            502 | {"nonce": null}
            502 | {"aud": "another"}
            502 | {"aud": null}
            502 | {"iss": "https://id.example.org"}
            502 | {"exp": 1000000000}
            502 | {"exp": null}
            502 | {"sub": null}
            """)
    void tokenWithAWrongClaimSignsNobodyIn(int status, String wrong) {
        claims.mergeIn(new JsonObject(wrong));

        signIn(browser, Manner.USUAL).expect(status);

        assertThat(Person.isSignedIn(browser)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"FOREIGN_SIGNATURE", "UNSIGNED"})
    void tokenThatTheProviderDidNotSignIsRefused(Manner manner) {
        signIn(browser, manner).expect(502);
    }

    @Test
    void callbackWorksOnlyInTheBrowserThatStarted() {
        String callback = PROVIDER.authorize(browser.get("/sign-in/oidc").header("Location"), claims, Manner.USUAL);
        Visitor other = person.newBrowser();

        other.get(callback).expect(400);
        other.get("/sign-in/oidc").expect(303);
        other.get(callback).expect(400);

        browser.get(callback).expect(303);
    }

    @ParameterizedTest
    @CsvSource({"1,303", "-1,403"})
    void invitationAdmitsANewAddressUntilItExpires(int daysLeft, int status) {
        String invited = "invited-" + person.email();
        SERVER.query(
                "INSERT INTO invitations (sha256, project_id, role, email, expires_at)"
                        + " SELECT uuid_send(gen_random_uuid()), min(id), 'member', $1, now() + $2::int * interval '1 day'"
                        + " FROM projects",
                invited,
                daysLeft);
        claims.put("email", invited);

        signIn(browser, Manner.USUAL).expect(status);
    }

    @Test
    void rotatedKeyWorksAtOnce() {
        signIn(browser, Manner.USUAL).expect(303);

        PROVIDER.rotateKey();

        signIn(person.newBrowser(), Manner.USUAL).expect(303);
    }

    @Test
    void totpIsStillAskedFor() {
        person.switchOnTotp();

        assertThat(signIn(browser, Manner.USUAL).header("Location")).startsWith("/sign-in/code");

        assertThat(Person.isSignedIn(browser)).isFalse();
    }

    @Test
    void providerThatIsDownAtTheStartIsFoundLater() {
        PROVIDER.setDown(true);
        try (TestSite.Replica replica = SERVER.replica(withProvider())) {
            new Visitor(replica.client()).get("/sign-in/oidc").expect(502);
            PROVIDER.setDown(false);
            new Visitor(replica.client()).get("/sign-in/oidc").expect(303);
        } finally {
            PROVIDER.setDown(false);
        }
    }

    @Test
    void openRegistrationMakesAccountsOnlyOnceTheInstanceIsClaimed() {
        try (TestSite open = TestSite.start(withProvider().openRegistration())) {
            PROVIDER.register(open.client().site());
            Visitor newcomer = new Visitor(open.client());
            signIn(newcomer, Manner.USUAL).expect(403);
            newcomer.post("/sign-up", "email", "early@example.org", "password", Visitor.PASSWORD)
                    .expect(404);

            new Visitor(open.client())
                    .post(open.setupPath(), "email", "first@example.org", "password", Visitor.PASSWORD)
                    .expect(303);

            signIn(newcomer, Manner.USUAL).expect(303);
            assertThat(open.query("SELECT operator FROM users WHERE email = $1", person.email()))
                    .isEqualTo(false);
            newcomer.post("/projects/new", "name", "Acme").expect(303);
            assertThat(open.query("SELECT checks_max FROM project_limits")).isEqualTo(100);
        }
    }

    private Client.Reply signIn(Visitor visitor, Manner manner) {
        String url = visitor.get("/sign-in/oidc?next=%2Faccount").expect(303).header("Location");
        return visitor.get(PROVIDER.authorize(url, claims, manner));
    }

    private static TestOptions withProvider() {
        return new TestOptions()
                .oidc(new AccountOptions.Oidc(
                        PROVIDER.issuer(), IdentityProvider.CLIENT_ID, IdentityProvider.CLIENT_SECRET));
    }
}
