package io.pingwheel.web.account;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Digests;
import io.pingwheel.core.check.Timing;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.Identities;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Single sign-on through OpenID Connect, and the account that it leads to. */
public final class OidcPages {
    static final String START = "/sign-in/oidc";

    private static final Logger LOG = LoggerFactory.getLogger(OidcPages.class);
    private static final String CALLBACK = START + "/callback";
    private static final String FLOW_COOKIE = "oidc";
    private static final Duration FLOW_LIFE = Duration.ofMinutes(10);
    private static final int NEXT_LENGTH_MAX = 1000;

    private final Database database;
    private final AccountOptions options;
    private final Optional<OidcClient> client;
    private final RateLimits throttle;
    private final CredentialChecker gate;
    private final FailureLog trouble = new FailureLog(LOG, "sign someone in through OpenID Connect");

    public OidcPages(Control control) {
        database = control.context().database();
        options = control.options().accounts();
        client = options.oidc()
                .map(oidc -> new OidcClient(
                        control.context().vertx(), oidc, control.site().url() + CALLBACK));
        throttle = new RateLimits(control);
        gate = new CredentialChecker(control);
    }

    /** The start is a link, since the content security policy lets no form lead to another site. */
    public List<Page> pages() {
        return List.of(
                Page.get(START, Page.Needs.ANYONE, this::start), Page.get(CALLBACK, Page.Needs.ANYONE, this::finish));
    }

    private Future<Void> start(PageRequest visit) {
        OidcClient.Flow flow = new OidcClient.Flow(Tokens.create());
        String next = visit.form().text("next");
        return ask(visit, provider -> provider.authorizationUrl(flow)).compose(url -> {
            visit.cookies()
                    .set(FLOW_COOKIE, flow.secret() + " " + (next.length() > NEXT_LENGTH_MAX ? "" : next), FLOW_LIFE);
            return visit.http()
                    .response()
                    .setStatusCode(303)
                    .putHeader(HttpHeaders.LOCATION, url)
                    .end();
        });
    }

    private Future<Void> finish(PageRequest visit) {
        Form query = visit.form();
        String[] kept = visit.cookies().get(FLOW_COOKIE).orElse("").split(" ", 2);
        OidcClient.Flow flow = new OidcClient.Flow(kept[0]);
        if (kept.length < 2 || !Digests.sameSecret(query.raw("state"), flow.state())) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED, "this sign-in has expired, or was started in another browser. Start again");
        }
        visit.cookies().remove(FLOW_COOKIE);
        if (query.raw("code").isEmpty()) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "the identity provider did not sign you in");
        }
        return ask(visit, provider -> provider.identify(flow, query.raw("code")))
                .compose(identity -> database.transaction(sql -> account(sql, identity)))
                .compose(user -> gate.admit(visit, user, kept[1]));
    }

    /** Failures count against the client, so that nobody can make Pingwheel flood the provider. */
    private <T> Future<T> ask(PageRequest visit, Function<OidcClient, Future<T>> question) {
        OidcClient provider = client.orElseThrow(Refusal::notFound);
        List<RateLimits.Counter> counters = List.of(RateLimits.Limit.CLIENT.of(throttle.client(visit)));
        return throttle.count(visit, counters)
                .compose(allowed -> question.apply(provider)
                        .andThen(answer -> trouble.note(answer))
                        .recover(failure -> Future.failedFuture(new Refusal(
                                Refusal.Kind.PROVIDER_FAILED, "single sign-on failed. The server's log says why"))))
                .compose(answer -> throttle.refund(counters).map(answer));
    }

    private Future<User> account(Sql sql, OidcClient.Identity identity) {
        return Identities.user(sql, identity.issuer(), identity.subject()).compose(known -> {
            if (known.isPresent()) {
                return Future.succeededFuture(known.get());
            }
            String email = identity.verifiedEmail()
                    .map(EmailAddresses::normal)
                    .filter(EmailAddresses::isValid)
                    .orElseThrow(() -> new Refusal(
                            Refusal.Kind.FORBIDDEN, "the identity provider has not verified your email address"));
            return Users.byEmail(sql, email)
                    .compose(found -> found.isPresent()
                            ? Future.succeededFuture(found.get().user())
                            : register(sql, email))
                    .compose(user -> bind(sql, user, identity));
        });
    }

    private Future<User> register(Sql sql, String email) {
        Future<Boolean> welcome = Users.anyExist(sql)
                .compose(claimed -> claimed && !options.isOpen()
                        ? Identities.isInvited(sql, email)
                        : Future.succeededFuture(claimed));
        return welcome.compose(allowed -> allowed
                        ? Users.createConfirmed(sql, email, null, Timing.DEFAULT.zone())
                        : Future.succeededFuture(Optional.empty()))
                .compose(created -> Invitations.vouchFor(sql, email)
                        .compose(vouched ->
                                vouched ? Future.succeededFuture(created) : Users.markFromRegistration(sql, created)))
                .map(created -> created.orElseThrow(() -> new Refusal(
                        Refusal.Kind.FORBIDDEN, "there is no account for " + email + ". Ask for an invitation")));
    }

    private static Future<User> bind(Sql sql, User user, OidcClient.Identity identity) {
        return Identities.bind(sql, user.id(), identity.issuer(), identity.subject())
                .compose(bound -> bound
                        ? Future.succeededFuture(user)
                        : Future.failedFuture(new Refusal(
                                Refusal.Kind.FORBIDDEN, "this address's account is tied to another identity")));
    }
}
