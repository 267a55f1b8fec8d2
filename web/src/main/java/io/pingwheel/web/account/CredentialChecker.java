package io.pingwheel.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.control.account.Totp;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.account.TotpSecrets;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;

/** Checks passwords and codes under their rate limits. Every way of signing in ends here, so none skips the second step. */
public final class CredentialChecker {
    private static final String PENDING_COOKIE = "pending";
    private static final Duration PENDING_LIFE = Duration.ofMinutes(10);
    private static final String BROWSER_COOKIE = "browser";
    private static final Duration BROWSER_LIFE = Duration.ofDays(365);

    private final Database database;
    private final SecretBox secrets;
    private final Passwords passwords;
    private final RateLimits throttle;

    CredentialChecker(Control control) {
        database = control.context().database();
        secrets = control.options().notifier().secrets();
        passwords = control.get(Passwords.class);
        throttle = new RateLimits(control);
    }

    /** The account, if the password is its own. */
    Future<Optional<User>> authenticate(PageRequest visit, String email, String password) {
        // A browser that has been signed in to the account has a counter of its own, which no stranger can fill.
        String client = throttle.client(visit);
        List<RateLimits.Counter> counters = visit.cookies()
                .get(BROWSER_COOKIE)
                .flatMap(sealedText -> open(owner("browser " + email), sealedText))
                .map(browser -> List.of(RateLimits.Limit.PASSWORD_FROM_KNOWN_BROWSER.of(browser)))
                .orElseGet(() -> List.of(
                        RateLimits.Limit.CLIENT.of(client),
                        RateLimits.Limit.PASSWORD_FROM_CLIENT.of(client + " " + email),
                        RateLimits.Limit.PASSWORD_FROM_STRANGERS.of(email)));
        return Users.byEmail(database, email).compose(found -> throttle.guess(
                        visit,
                        counters,
                        () -> passwords.matches(
                                password,
                                found.map(Users.Credentials::passwordHash).orElse(null)))
                .compose(right -> right
                        ? renewHash(found.orElseThrow(), password).map(found.map(Users.Credentials::user))
                        : Future.succeededFuture(Optional.<User>empty())));
    }

    /** An imported hash is replaced the first time that its password is known. */
    private Future<Void> renewHash(Users.Credentials account, String password) {
        String old = account.passwordHash();
        return old == null || Passwords.isCurrent(old)
                ? Future.succeededFuture()
                : passwords
                        .hash(password)
                        .compose(hash -> Users.rehash(database, account.user().id(), old, hash));
    }

    /** Whether the field holds the signed-in account's password, if that has one. If not, it points at the field. */
    Future<Boolean> confirmPassword(PageRequest visit, String field) {
        return Users.byEmail(database, visit.user().email()).compose(found -> {
            String hash = found.orElseThrow().passwordHash();
            return hash == null
                    ? Future.succeededFuture(true)
                    : throttle.guess(
                                    visit,
                                    List.of(RateLimits.Limit.PASSWORD_WHILE_SIGNED_IN.of(
                                            visit.user().id())),
                                    () -> passwords.matches(visit.form().raw(field), hash))
                            .map(right -> orFail(right, visit.form(), field, "This is not your password."));
        });
    }

    /** Whether the form's code is right and new. If not, it points at the field. */
    Future<Boolean> confirmCode(PageRequest visit, User user) {
        return throttle.guess(
                        visit,
                        List.of(RateLimits.Limit.CODE.of(user.id())),
                        () -> useCode(user, visit.form().raw("code")))
                .map(right ->
                        orFail(right, visit.form(), "code", "This code is wrong, or has been used. Try the next one."));
    }

    /** For someone who has passed the first step: signs them in, or asks for their code. */
    Future<Void> admit(PageRequest visit, User user, String next) {
        return TotpSecrets.find(database, user.id())
                .compose(secret -> secret.isEmpty()
                        ? signIn(visit, user, next)
                        : LinkTokens.issue(
                                        database,
                                        LinkTokens.Purpose.SECOND_STEP,
                                        String.valueOf(user.id()),
                                        PENDING_LIFE)
                                .compose(token -> {
                                    visit.cookies().set(PENDING_COOKIE, token, PENDING_LIFE);
                                    return visit.redirect("/sign-in/code"
                                            + (next.isEmpty() ? "" : "?next=" + URLEncoder.encode(next, UTF_8)));
                                }));
    }

    /** The account whose code this browser has been asked for. */
    Future<Optional<User>> pending(PageRequest visit) {
        return Users.ofLink(
                database,
                LinkTokens.Purpose.SECOND_STEP,
                visit.cookies().get(PENDING_COOKIE).orElse(""));
    }

    /** For a pending account whose code is confirmed. */
    Future<Void> finish(PageRequest visit, User user, String next) {
        String token = visit.cookies().get(PENDING_COOKIE).orElse("");
        visit.cookies().remove(PENDING_COOKIE);
        return LinkTokens.redeem(database, LinkTokens.Purpose.SECOND_STEP, token)
                .compose(subject -> subject.isPresent() ? signIn(visit, user, next) : visit.redirect("/sign-in"));
    }

    /** Seals text that the browser is to bring back. */
    String seal(UUID owner, String text) {
        return HexFormat.of().formatHex(secrets.seal(owner, text));
    }

    /** Gives nothing for what {@link #seal} did not make for this owner. */
    Optional<String> open(UUID owner, String sealedText) {
        try {
            return Optional.of(secrets.open(owner, HexFormat.of().parseHex(sealedText)));
        } catch (IllegalArgumentException | SecretBox.WrongKeyException e) {
            return Optional.empty();
        }
    }

    private Future<Void> signIn(PageRequest visit, User user, String next) {
        visit.cookies().set(BROWSER_COOKIE, seal(owner("browser " + user.email()), Tokens.create()), BROWSER_LIFE);
        return visit.signIn(user, next);
    }

    private Future<Boolean> useCode(User user, String typed) {
        return TotpSecrets.find(database, user.id()).compose(stored -> {
            OptionalLong step = stored.isEmpty()
                    ? OptionalLong.empty()
                    : Totp.step(secrets.open(Totp.owner(user), stored.get()), typed, System.currentTimeMillis());
            return step.isEmpty()
                    ? Future.succeededFuture(false)
                    : TotpSecrets.useStep(database, user.id(), step.getAsLong());
        });
    }

    private static boolean orFail(boolean right, Form form, String field, String message) {
        if (!right) {
            form.fail(field, message);
        }
        return right;
    }

    private static UUID owner(String name) {
        return UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
    }
}
