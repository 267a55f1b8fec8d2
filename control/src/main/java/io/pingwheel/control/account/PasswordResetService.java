package io.pingwheel.control.account;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.account.TotpSecrets;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;

/** Sets a new password through a link, which comes by mail or from the operator's command. */
public final class PasswordResetService {
    private static final Duration LINK_LIFE = Duration.ofHours(1);

    private final Database database;
    private final SiteRoot site;
    private final LinkMails mails;
    private final Passwords passwords;
    private final SignInService signIn;

    public PasswordResetService(ControlContext context, Passwords passwords, SignInService signIn) {
        database = context.database();
        site = context.options().site();
        mails = new LinkMails(context);
        this.passwords = passwords;
        this.signIn = signIn;
    }

    /** A new link, which works once within an hour. Gives nothing if the address has no account. */
    public static Future<Optional<String>> link(Sql sql, SiteRoot site, String email) {
        return Users.byEmail(sql, email)
                .compose(found -> found.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : LinkTokens.issue(
                                        sql,
                                        LinkTokens.Purpose.RESET,
                                        String.valueOf(found.get().user().id()),
                                        LINK_LIFE)
                                .map(token -> Optional.of(site.url() + "/reset/" + token)));
    }

    /** For the operator's command: switches off two-step sign-in for an account whose phone is lost. */
    public static Future<Void> removeTotp(Sql sql, String email) {
        return Users.byEmail(sql, email)
                .compose(found -> TotpSecrets.remove(
                        sql, found.orElseThrow(Refusal::notFound).user().id()));
    }

    public Future<Void> mailLink(String email, InetAddress client) {
        return mails.send(client, email, () -> link(database, site, email)
                .map(found -> found.map(link -> new LinkMails.Letter(
                        "Reset your Pingwheel password",
                        "Open this link within an hour to choose a new password. It works once.",
                        link))));
    }

    /** The account that a link is for. The link stays valid. */
    public Future<User> accountOf(String token) {
        return Users.ofLink(database, LinkTokens.Purpose.RESET, token).map(user -> user.orElseThrow(LinkMails::spent));
    }

    /** Uses up the link, and ends all the account's sessions. */
    public Future<SignInOutcome> reset(String token, String password) {
        return accountOf(token).compose(user -> passwords
                .hash(password)
                .compose(hash -> database.transaction(sql -> LinkMails.redeem(sql, LinkTokens.Purpose.RESET, token)
                        .compose(redeemed -> Users.setPassword(sql, user.id(), hash))))
                .compose(changed -> signIn.admit(user)));
    }
}
