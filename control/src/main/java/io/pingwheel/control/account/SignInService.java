package io.pingwheel.control.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.account.TotpSecrets;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;

/** Signs in with a password and a code, each under its rate limits. */
public final class SignInService {
    public static final Duration CODE_WAIT_MAX = Duration.ofMinutes(10);

    private final Database database;
    private final InstantSource clock;
    private final SealedTexts sealedTexts;
    private final Passwords passwords;

    public SignInService(ControlContext context, Passwords passwords) {
        database = context.database();
        clock = context.clock();
        sealedTexts = new SealedTexts(context.options().notifier().secrets());
        this.passwords = passwords;
    }

    /** An unknown address is refused like a wrong password, and after as long. */
    public Future<SignInOutcome> withPassword(
            String email, String password, InetAddress client, Optional<String> browserMark) {
        // A browser that has been signed in to the account has a counter of its own, which no stranger can fill.
        String network = RateLimit.network(client);
        List<RateLimit.Counter> counters = browserMark
                .flatMap(mark -> sealedTexts.open(browserOwner(email), mark))
                .map(browser -> List.of(RateLimit.PASSWORD_FROM_KNOWN_BROWSER.of(browser)))
                .orElseGet(() -> List.of(
                        RateLimit.CLIENT.of(network),
                        RateLimit.PASSWORD_FROM_CLIENT.of(network + " " + email),
                        RateLimit.PASSWORD_FROM_STRANGERS.of(email)));
        return Users.byEmail(database, email).compose(found -> {
            String hash = found.map(Users.Credentials::passwordHash).orElse(null);
            return RateLimit.guess(database, counters, "password", () -> passwords.matches(password, hash))
                    .compose(right -> renewHash(found.orElseThrow(), password))
                    .compose(renewed -> admit(found.orElseThrow().user()));
        });
    }

    /** The account that waits for its code under the token of {@link SignInOutcome.CodeNeeded}. */
    public Future<Optional<User>> awaitingCode(String token) {
        return Users.ofLink(database, LinkTokens.Purpose.SECOND_STEP, token);
    }

    /** Uses up the token. Gives nothing if that has expired or has been used. */
    public Future<Optional<SignInOutcome>> withCode(String token, String code) {
        return awaitingCode(token)
                .compose(user -> user.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : confirmCode(user.get(), code)
                                .compose(right -> LinkTokens.redeem(database, LinkTokens.Purpose.SECOND_STEP, token))
                                .map(redeemed -> redeemed.map(subject -> grant(user.get()))));
    }

    /** For someone who has passed the first step, in whatever way. */
    Future<SignInOutcome> admit(User user) {
        return TotpSecrets.find(database, user.id())
                .compose(secret -> secret.isEmpty()
                        ? Future.succeededFuture(grant(user))
                        : LinkTokens.issue(
                                        database,
                                        LinkTokens.Purpose.SECOND_STEP,
                                        String.valueOf(user.id()),
                                        CODE_WAIT_MAX)
                                .map(SignInOutcome.CodeNeeded::new));
    }

    /** Uses up a code, and refuses one that is wrong or has been used. */
    Future<Void> confirmCode(User user, String code) {
        return RateLimit.guess(database, List.of(RateLimit.CODE.of(user.id())), "code", () -> useCode(user, code));
    }

    private Future<Boolean> useCode(User user, String code) {
        return TotpSecrets.find(database, user.id()).compose(stored -> {
            OptionalLong step = stored.isEmpty()
                    ? OptionalLong.empty()
                    : Totp.step(sealedTexts.secrets().open(Totp.owner(user), stored.get()), code, clock.millis());
            return step.isEmpty()
                    ? Future.succeededFuture(false)
                    : TotpSecrets.useStep(database, user.id(), step.getAsLong());
        });
    }

    /** An imported hash is replaced the first time that its password is known. */
    private Future<Void> renewHash(Users.Credentials account, String password) {
        String old = account.passwordHash();
        return old == null || Passwords.isCurrent(old)
                ? Future.succeededFuture()
                : passwords
                        .rehash(password)
                        .compose(hash -> Users.rehash(database, account.user().id(), old, hash));
    }

    private SignInOutcome grant(User user) {
        return new SignInOutcome.Granted(user, sealedTexts.seal(browserOwner(user.email()), Tokens.create()));
    }

    private static UUID browserOwner(String email) {
        return UUID.nameUUIDFromBytes(("browser " + email).getBytes(UTF_8));
    }
}
