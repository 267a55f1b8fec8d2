package io.pingwheel.control.support;

import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Relay;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.project.Limits;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Builds what an operator would set. It starts from the server's defaults, except that channels may reach loopback. */
public final class TestOptions {
    public static final String SECRET_KEY = "the secret key of the tests";

    private static final List<AddressRange> LOOPBACK = AddressRange.parseAll("127.0.0.0/8");

    private AddressGuard guard = new AddressGuard(LOOPBACK);
    private Optional<Relay> mail = Optional.empty();
    private Optional<String> metricsKey = Optional.empty();
    private Optional<String> operatorKey = Optional.empty();
    private String badgeLabel = "Pingwheel";
    private AccountOptions.Registration registration = AccountOptions.Registration.CLOSED;
    private Limits registrationLimits =
            new Limits(Optional.of(100L), Optional.of(10L), Optional.of(100L * 1024 * 1024));
    private Optional<AccountOptions.Oidc> oidc = Optional.empty();
    private List<AddressRange> trustedProxies = LOOPBACK;

    public TestOptions guard(AddressGuard value) {
        guard = value;
        return this;
    }

    /** Sends mail through a relay on this port of loopback. */
    public TestOptions mailPort(int port) {
        mail = Optional.of(Relay.parse("smtp://127.0.0.1:" + port, Mailbox.parse("pingwheel@example.org")));
        return this;
    }

    public TestOptions metricsKey(String value) {
        metricsKey = Optional.of(value);
        return this;
    }

    public TestOptions operatorKey(String value) {
        operatorKey = Optional.of(value);
        return this;
    }

    public TestOptions badgeLabel(String value) {
        badgeLabel = value;
        return this;
    }

    public TestOptions openRegistration() {
        registration = AccountOptions.Registration.OPEN;
        return this;
    }

    public TestOptions registrationLimits(Limits value) {
        registrationLimits = value;
        return this;
    }

    public TestOptions oidc(AccountOptions.Oidc value) {
        oidc = Optional.of(value);
        return this;
    }

    public TestOptions trustedProxies(List<AddressRange> value) {
        trustedProxies = value;
        return this;
    }

    public ControlOptions build(SiteRoot site, Function<Check, String> checkJson) {
        return new ControlOptions(
                new NotifierOptions(site, new SecretBox(SECRET_KEY), guard, Optional.empty(), mail, checkJson),
                metricsKey,
                operatorKey,
                badgeLabel,
                new AccountOptions(registration, registrationLimits, oidc, trustedProxies),
                "localhost");
    }
}
