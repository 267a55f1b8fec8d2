package io.pingwheel.notifier.kinds.email;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.delivery.Messages;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.TestContext;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.outbound.mail.Relay;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.PfxOptions;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SMTP is not HTTP, so the shared contract's cases are restated here. */
class EmailKindTest {
    private static PfxOptions key;
    private static Path certificate;

    private final TestContext context = new TestContext();
    private final SmtpStandIn relay = new SmtpStandIn(key, false);

    @BeforeAll
    static void makeCertificateForLocalhost(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("store.p12");
        List<String> command = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", store.toString()));
        command.addAll(
                List.of("-genkeypair -keyalg EC -dname CN=localhost -ext san=dns:localhost -alias a -storepass password"
                        .split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        key = new PfxOptions().setPath(store.toString()).setPassword("password");
        byte[] encoded = KeyStore.getInstance(store.toFile(), "password".toCharArray())
                .getCertificate("a")
                .getEncoded();
        certificate = Files.writeString(
                folder.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(encoded)
                        + "\n-----END CERTIFICATE-----\n");
    }

    @AfterEach
    void stopRelay() {
        relay.close();
    }

    @Test
    void alertLetsItsReaderActInTextAndHtml() {
        Message message = Samples.down("Backup", "x".repeat(990) + "full disk");

        assertThat(send(config(), message)).isEqualTo(Outcome.DELIVERED);

        assertThat(relay.mails.get(0))
                .contains(
                        "Subject: Backup is down",
                        "From: Alerts <alerts@example.org>",
                        "Message-ID: <" + message.id() + "@example.org>");
        assertThat(List.of(part("plain"), part("html"))).allSatisfy(part -> assertThat(part)
                .contains("exited with status 3", "07:00:00 UTC", message.output(), message.link())
                .doesNotContain(Samples.CHECK.toString()));
    }

    @Test
    void usersTextStaysText() {
        send(config(), Samples.down("<b>\r\nBcc: x@example.org", "<b>\n.\nQUIT"));

        assertThat(relay.mails.get(0).split("\n\n", 2)[0]).doesNotContain("\nBcc:");
        assertThat(part("html")).contains("&lt;b&gt;\n.\nQUIT").doesNotContain("<b>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"😀", "\"", "a\n", "=?UTF-8?Q?a?="})
    void longestTextsArriveWhole(String piece) {
        Message message = Samples.down(piece.repeat(1000), piece.repeat(1000));

        assertThat(send(config(), message)).isEqualTo(Outcome.DELIVERED);
        assertThat(send(config(), Samples.digest(200, piece.repeat(1000)))).isEqualTo(Outcome.DELIVERED);

        assertThat(part("plain")).contains(message.output());
        String subject = relay.mails
                .get(0)
                .replace("?= =?", "?==?")
                .lines()
                .filter(line -> line.startsWith("Subject: "))
                .findFirst()
                .orElseThrow();
        assertThat(Pattern.compile("=\\?UTF-8\\?B\\?(.*?)\\?=")
                        .matcher(subject)
                        .replaceAll(word -> new String(Base64.getDecoder().decode(word.group(1)), UTF_8)))
                .isEqualTo("Subject: " + message.title());
    }

    /** The replies are those of Postfix, Exim, Gmail and Microsoft 365. A line break is written as a tilde. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            AUTH | 535 5.7.8 Username and Password not accepted                                    | Retry
            MAIL | 553 not yours                                                                   | Retry
            RCPT | 450 greylisted                                                                  | Retry
            RCPT | 550 relay not permitted                                                         | Retry
            RCPT | 554 5.7.1 <ops@example.org>: Relay access denied                                | Retry
            RCPT | 550 Unrouteable address                                                         | Retry
            RCPT | 550-Verification failed for <a@b>~550-No Such User Here~550 Sender verify failed | Retry
            RCPT | 550 5.1.0 <a@b>: Sender address rejected: User unknown in virtual mailbox table | Retry
            RCPT | 550 5.1.1 <a@b>: Sender address rejected: User unknown in local sender table    | Retry
            RCPT | 554 5.7.1 <a@b>: Recipient address rejected: You have exceeded your quota       | Retry
            RCPT | 552 5.2.2 full                                                                  | Retry
            DATA | 550 5.4.5 Daily user sending limit exceeded                                     | Retry
            .    | 550 Daily user sending quota exceeded                                           | Retry
            .    | 554 5.2.0 STOREDRV.Submission.Exception:SendAsDeniedException                   | Retry
            .    | 554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException    | Retry
            .    | 550 5.2.251 Sender throttled due to continuous mailbox full errors              | Retry
            .    | 554 spam                                                                        | Rejected
            RCPT | 550 5.1.1 <sender@b>: Recipient address rejected: User unknown in local table   | Broken
            RCPT | 550 5.1.10 RESOLVER.ADR.RecipientNotFound; Recipient not found                  | Broken
            """)
    void refusalIsClassified(String command, String reply, String outcome) {
        relay.scripted.put(command, reply.replace("~", "\r\n"));

        assertThat(send(config(), Samples.trial()).toString())
                .startsWith(outcome)
                .contains(reply.split("~"));
    }

    @Test
    void eachAddressGetsOneMailHoweverTheListIsWritten() {
        send(config().put("to", "\"B, b\" <b@example.org>;\r\na@EXAMPLE.org a@example.org"), Samples.trial());

        assertThat(relay.commands)
                .filteredOn(command -> command.startsWith("RCPT"))
                .containsExactly("RCPT TO:<b@example.org>", "RCPT TO:<a@example.org>");
    }

    @Test
    void oneUnknownRecipientDoesNotDisableTheChannel() {
        relay.scripted.put("RCPT TO:<b@", "550 5.1.1 unknown");

        assertThat(send(config().put("to", "b@example.org, a@example.org"), Samples.trial()))
                .isInstanceOf(Outcome.Retry.class);
        assertThat(relay.mails).hasSize(1);
    }

    @Test
    void refusedLoginIsNotRepeatedForEachRecipient() {
        send(config().put("to", "b@example.org, a@example.org").put("password", "wrong"), Samples.trial());

        assertThat(relay.commands)
                .filteredOn(command -> command.equals("STARTTLS"))
                .hasSize(1);
    }

    @Test
    void mailLinksToTheDefaultSiteRoot() {
        Message message = new Messages(new SiteRoot("http://localhost:8000"), Samples.PROJECT).trial(Samples.AT_MS);

        assertThat(send(config(), message)).isEqualTo(Outcome.DELIVERED);
        assertThat(part("html")).contains("href=\"http://localhost:8000/\"", "Production");
    }

    @Test
    void passwordTravelsWithoutTlsOnlyWhenTheUserSaysSo() {
        relay.offersStartTls = false;

        assertThat(send(config(), Samples.trial())).isInstanceOf(Outcome.Retry.class);
        assertThat(relay.commands).noneMatch(command -> command.startsWith("AUTH"));
        assertThat(send(config().put("security", "none"), Samples.trial())).isEqualTo(Outcome.DELIVERED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"starttls", "tls"})
    void certificateMustBeTrustedAndHaveTheHostsName(String security) {
        try (SmtpStandIn other = new SmtpStandIn(key, security.equals("tls"))) {
            JsonObject config = config().put("port", other.port()).put("security", security);

            assertThat(send(config.copy().put("host", "127.0.0.1"), Samples.trial()))
                    .isInstanceOf(Outcome.Retry.class);
            assertThat(send(config.copy().put("ca_certificate", ""), Samples.trial()))
                    .isInstanceOf(Outcome.Retry.class);
            assertThat(other.commands).noneMatch(command -> command.startsWith("AUTH"));
            assertThat(send(config, Samples.trial())).isEqualTo(Outcome.DELIVERED);
        }
    }

    @Test
    void connectionGoesToTheCheckedAddressWithoutAnotherLookup() throws UnknownHostException {
        List<InetAddress> checked = List.of(InetAddress.getByName("127.0.0.2"));
        GuardedResolver resolver = new GuardedResolver(TestContext.LOOPBACK, host -> Future.succeededFuture(checked));
        try (SmtpStandIn pinned = new SmtpStandIn(key, false, "127.0.0.2")) {
            Relay byName = operatorsRelay("p@ss+word", pinned.port());

            TestContext.onLoop(() -> Mailer.guarded(TestContext.VERTX, byName, resolver)
                    .send(AlertMail.of(Samples.trial(), byName.from())));

            assertThat(pinned.mails).hasSize(1);
        }
    }

    @Test
    void nameOfAPrivateAddressIsNotConnectedTo() {
        GuardedResolver resolver = new GuardedResolver(
                AddressGuard.PUBLIC_ONLY, host -> Future.succeededFuture(List.of(InetAddress.getLoopbackAddress())));
        Relay byName = operatorsRelay("p@ss+word", relay.port());

        assertThatThrownBy(() -> TestContext.onLoop(() -> Mailer.guarded(TestContext.VERTX, byName, resolver)
                        .send(AlertMail.of(Samples.trial(), byName.from()))))
                .hasMessageContaining("private address");
        assertThat(relay.commands).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"p%40ss+word,Delivered", "wrong,Retry"})
    void operatorsRelayIsUsedAndItsFaultsKeepTheAlert(String password, String outcome) {
        NotifierOptions usual = context.options;
        context.options = new NotifierOptions(
                usual.site(),
                usual.secrets(),
                usual.guard(),
                usual.proxy(),
                Optional.of(operatorsRelay(password, relay.port())),
                usual.checkJson());

        assertThat(send(JsonObject.of("to", "a@example.org"), Samples.trial()).toString())
                .startsWith(outcome);
    }

    @Test
    void missingRelayIsNamed() {
        assertThat(send(JsonObject.of("to", "a@example.org"), Samples.trial()).toString())
                .startsWith("Retry")
                .contains("PINGWHEEL_MAIL_URL");
    }

    @ParameterizedTest
    @CsvSource({"to,nobody", "to,a@example.org>", "to,;", "from,''", "from,me", "password,''", "ca_certificate,x"})
    void badSettingIsNamed(String field, String value) {
        assertThatThrownBy(() -> send(config().put(field, value), Samples.trial()))
                .hasMessageStartingWith("config." + field + " ");
    }

    @Test
    void senderCannotBeChosenOnTheOperatorsRelay() {
        assertThatThrownBy(() -> send(JsonObject.of("to", "a@example.org", "from", "b@example.org"), Samples.trial()))
                .hasMessageStartingWith("config.from ");
    }

    private static Relay operatorsRelay(String password, int port) {
        return Relay.parse(
                "smtp://ops:" + password + "@localhost:" + port + "?cacert=" + certificate,
                Mailbox.parse("alerts@example.org"));
    }

    private JsonObject config() {
        return JsonObject.of(
                "to",
                "ops@example.org",
                "host",
                "localhost",
                "port",
                relay.port(),
                "username",
                "ops",
                "password",
                "p@ss+word",
                "from",
                "Alerts <alerts@example.org>",
                "ca_certificate",
                operatorsRelay("", 1).trustedPem());
    }

    private Outcome send(JsonObject config, Message message) {
        return context.send(new EmailKind(), config, message);
    }

    /** A part of the first mail, with its quoted-printable undone. */
    private String part(String subtype) {
        String encoded = relay.mails.get(0)
                .split("Content-Type: text/" + subtype, 2)[1]
                .split("\n\n", 2)[1]
                .split("\n--=", 2)[0];
        return URLDecoder.decode(
                encoded.replace("=\n", "")
                        .replace("%", "%25")
                        .replace("+", "%2B")
                        .replace('=', '%'),
                UTF_8);
    }
}
