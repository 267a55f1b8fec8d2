package io.pingwheel.control.account;

import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.Timing;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.Identities;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs in through OpenID Connect, and finds or creates the account that an identity leads to. */
public final class SingleSignOnService {
    /** Where the provider sends the browser back to, below the site root. */
    public static final String CALLBACK_PATH = "/sign-in/oidc/callback";

    private static final Logger LOG = LoggerFactory.getLogger(SingleSignOnService.class);

    private final Database database;
    private final AccountOptions options;
    private final Optional<OidcClient> provider;
    private final SignInService signIn;
    private final FailureLog failures = new FailureLog(LOG, "sign someone in through OpenID Connect");

    public SingleSignOnService(ControlContext context, SignInService signIn) {
        database = context.database();
        options = context.options().accounts();
        provider = options.oidc()
                .map(oidc ->
                        new OidcClient(context, oidc, context.options().site().url() + CALLBACK_PATH));
        this.signIn = signIn;
    }

    /** Gives the provider's URL that the browser is to open. */
    public Future<String> start(OidcClient.Flow flow, InetAddress client) {
        return ask(client, oidc -> oidc.authorizationUrl(flow));
    }

    /** Takes the code that the browser brought back, which is empty if the provider turned the person away. */
    public Future<SignInOutcome> finish(OidcClient.Flow flow, String code, InetAddress client) {
        if (code.isEmpty()) {
            throw forbidden("the identity provider did not sign you in");
        }
        return ask(client, oidc -> oidc.identify(flow, code))
                .compose(identity -> database.transaction(sql -> account(sql, identity)))
                .compose(signIn::admit);
    }

    /** Failures count against the client, so that nobody can make Pingwheel flood the provider. */
    private <T> Future<T> ask(InetAddress client, Function<OidcClient, Future<T>> question) {
        OidcClient oidc = provider.orElseThrow(Refusal::notFound);
        return RateLimit.countFailure(
                database, List.of(RateLimit.CLIENT.of(RateLimit.network(client))), () -> question.apply(oidc)
                        .andThen(failures::note)
                        .recover(failure -> Future.failedFuture(new Refusal(
                                Refusal.Kind.PROVIDER_FAILED, "single sign-on failed. The server's log says why"))));
    }

    private Future<User> account(Sql sql, OidcClient.Identity identity) {
        return Identities.user(sql, identity.issuer(), identity.subject()).compose(known -> {
            if (known.isPresent()) {
                return Future.succeededFuture(known.get());
            }
            String email = identity.verifiedEmail()
                    .map(EmailAddresses::normal)
                    .filter(EmailAddresses::isValid)
                    .orElseThrow(() -> forbidden("the identity provider has not verified your email address"));
            return Users.byEmail(sql, email)
                    .compose(found -> found.isPresent()
                            ? Future.succeededFuture(found.get().user())
                            : register(sql, email))
                    .compose(user -> Identities.bind(sql, user.id(), identity.issuer(), identity.subject())
                            .compose(bound -> bound
                                    ? Future.succeededFuture(user)
                                    : Future.failedFuture(
                                            forbidden("this address's account is tied to another identity"))));
        });
    }

    /** Nobody is registered before the operator. After that it takes open registration or an invitation. */
    private Future<User> register(Sql sql, String email) {
        return Users.anyExist(sql)
                .compose(isSetUp -> isSetUp && !options.isOpen()
                        ? Identities.isInvited(sql, email)
                        : Future.succeededFuture(isSetUp))
                .compose(allowed -> allowed
                        ? Users.createConfirmed(sql, email, null, Timing.DEFAULT.zone())
                        : Future.succeededFuture(Optional.empty()))
                .compose(created -> Invitations.vouchFor(sql, email)
                        .compose(vouched ->
                                vouched ? Future.succeededFuture(created) : Users.markFromRegistration(sql, created)))
                .map(created -> created.orElseThrow(
                        () -> forbidden("there is no account for " + email + ". Ask for an invitation")));
    }

    private static Refusal forbidden(String reason) {
        return new Refusal(Refusal.Kind.FORBIDDEN, reason);
    }
}
