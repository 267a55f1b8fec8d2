package io.pingwheel.control.account;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.Sessions;
import io.pingwheel.store.account.TotpSecrets;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;

/** Changes a signed-in account's own settings. */
public final class AccountService {
    private final Database database;
    private final InstantSource clock;
    private final SealedTexts sealedTexts;
    private final Passwords passwords;
    private final SignInService signIn;

    /** A secret that is not stored until a code shows that the app has it. Meanwhile the browser holds it as sealed text. */
    public record TotpOffer(String secret, String sealedText) {}

    public AccountService(ControlContext context, Passwords passwords, SignInService signIn) {
        database = context.database();
        clock = context.clock();
        sealedTexts = new SealedTexts(context.options().notifier().secrets());
        this.passwords = passwords;
        this.signIn = signIn;
    }

    public Future<Users.Factors> factors(User user) {
        return Users.factors(database, user.id());
    }

    public Future<Void> setZone(User user, ZoneId zone) {
        return Users.setZone(database, user.id(), zone);
    }

    /** Also ends all the account's sessions. */
    public Future<Void> changePassword(User user, String current, String password) {
        return confirmPassword(user, current)
                .compose(right -> passwords.hash(password))
                .compose(hash -> database.transaction(sql -> Users.setPassword(sql, user.id(), hash)));
    }

    public Future<Void> signOutEverywhere(User user) {
        return Sessions.closeAll(database, user.id());
    }

    public TotpOffer offerTotp(User user) {
        String secret = Totp.newSecret();
        return new TotpOffer(secret, sealedTexts.seal(Totp.owner(user), secret));
    }

    /** The offer that a browser has brought back. */
    public TotpOffer reopenTotpOffer(User user, String sealedText) {
        return sealedTexts
                .open(Totp.owner(user), sealedText)
                .map(secret -> new TotpOffer(secret, sealedText))
                .orElseThrow(
                        () -> new Refusal(Refusal.Kind.MALFORMED, "the form is incomplete; start the set-up again"));
    }

    /** Also ends all the account's sessions. Gives false, and changes nothing, if two-step sign-in is on already. */
    public Future<Boolean> switchTotpOn(User user, TotpOffer offer, String code, String current) {
        long step =
                Totp.step(offer.secret(), code, clock.millis()).orElseThrow(() -> Refusal.invalid("code", "is wrong"));
        byte[] sealed = sealedTexts.secrets().seal(Totp.owner(user), offer.secret());
        return confirmPassword(user, current)
                .compose(right -> TotpSecrets.add(database, user.id(), sealed, step))
                .compose(added -> added ? signOutEverywhere(user).map(true) : Future.succeededFuture(false));
    }

    public Future<Void> switchTotpOff(User user, String code) {
        return signIn.confirmCode(user, code).compose(right -> TotpSecrets.remove(database, user.id()));
    }

    /** An account that came by single sign-on may have no password, and then has none to confirm. */
    private Future<Void> confirmPassword(User user, String current) {
        List<RateLimit.Counter> counters = List.of(RateLimit.PASSWORD_WHILE_SIGNED_IN.of(user.id()));
        return Users.byEmail(database, user.email()).compose(found -> {
            String hash = found.orElseThrow().passwordHash();
            return hash == null
                    ? Future.succeededFuture()
                    : RateLimit.guess(database, counters, "current", () -> passwords.matches(current, hash));
        });
    }
}
