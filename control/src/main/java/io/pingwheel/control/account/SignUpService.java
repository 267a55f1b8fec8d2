package io.pingwheel.control.account;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * Creates accounts. The first is the operator's, and takes the set-up link that the server prints. Others come from open
 * registration. With a mail relay, their address is confirmed first, and the password is chosen behind the mailed link.
 */
public final class SignUpService {
    private static final Duration SETUP_LINK_LIFE = Duration.ofDays(7);
    private static final Duration MAILED_LINK_LIFE = Duration.ofDays(1);

    private final Database database;
    private final ControlOptions options;
    private final LinkMails mails;
    private final Passwords passwords;
    private final SignInService signIn;

    public SignUpService(ControlContext context, Passwords passwords, SignInService signIn) {
        database = context.database();
        options = context.options();
        mails = new LinkMails(context);
        this.passwords = passwords;
        this.signIn = signIn;
    }

    /** A new set-up link, as long as there is no account. */
    public static Future<Optional<String>> setupLink(Sql sql, SiteRoot site) {
        return Users.anyExist(sql)
                .compose(isSetUp -> isSetUp
                        ? Future.succeededFuture(Optional.empty())
                        : LinkTokens.issue(sql, LinkTokens.Purpose.SETUP, "", SETUP_LINK_LIFE)
                                .map(token -> Optional.of(site.url() + "/setup/" + token)));
    }

    /** Creates the first account without a link, for a command. */
    public static Future<User> createOperator(Database database, String email, String passwordHash, ZoneId zone) {
        return database.transaction(sql -> Users.createFirst(sql, email, passwordHash, zone))
                .map(created -> created.orElseThrow(SignUpService::setupLinkSpent));
    }

    public Future<Boolean> isSetUp() {
        return Users.anyExist(database);
    }

    public Future<Void> requireSetupLink(String token) {
        return LinkTokens.peek(database, LinkTokens.Purpose.SETUP, token)
                .compose(subject -> subject.isEmpty() ? Future.succeededFuture(true) : isSetUp())
                .compose(spent -> spent ? Future.failedFuture(setupLinkSpent()) : Future.succeededFuture());
    }

    public Future<SignInOutcome> setUp(String token, NewAccount account) {
        return requireSetupLink(token)
                .compose(valid -> passwords.hash(account.password()))
                .compose(hash -> createOperator(database, account.email(), hash, account.zone()))
                .compose(signIn::admit);
    }

    /** Registration waits for the operator's account, because a stranger's would spoil the set-up link. */
    public Future<Void> requireOpen() {
        return isSetUp()
                .compose(isSetUp -> isSetUp && options.accounts().isOpen()
                        ? Future.succeededFuture()
                        : Future.failedFuture(Refusal.notFound()));
    }

    /** Creates an account at once, for an installation without a mail relay. */
    public Future<SignInOutcome> register(NewAccount account, InetAddress client) {
        return requireOpen()
                .compose(open ->
                        RateLimit.count(database, List.of(RateLimit.REQUEST_FROM_CLIENT.of(RateLimit.network(client)))))
                .compose(allowed -> passwords.hash(account.password()))
                .compose(hash -> database.transaction(sql -> Users.create(sql, account.email(), hash, account.zone())
                        .compose(created -> Users.markFromRegistration(sql, created))))
                .map(created -> created.orElseThrow(
                        () -> new Refusal(Refusal.Kind.CONFLICT, "email", "has an account already")))
                .compose(signIn::admit);
    }

    public Future<Void> mailLink(String email, InetAddress client) {
        return requireOpen()
                .compose(open -> mails.send(client, email, () -> letter(email).map(Optional::of)));
    }

    /** The address that a link was mailed to. The link stays valid. */
    public Future<String> addressOf(String token) {
        return requireOpen()
                .compose(open -> LinkTokens.peek(database, LinkTokens.Purpose.SIGN_UP, token))
                .map(email -> email.orElseThrow(LinkMails::spent));
    }

    /** Uses up a mailed link. Gives nothing if its address has got an account meanwhile. */
    public Future<Optional<SignInOutcome>> confirm(String token, String password, ZoneId zone) {
        return addressOf(token)
                .compose(valid -> passwords.hash(password))
                .compose(hash -> database.transaction(sql -> LinkMails.redeem(sql, LinkTokens.Purpose.SIGN_UP, token)
                        .compose(email -> Users.createConfirmed(sql, email, hash, zone))
                        .compose(created -> Users.markFromRegistration(sql, created))))
                .compose(user -> user.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : signIn.admit(user.get()).map(Optional::of));
    }

    private Future<LinkMails.Letter> letter(String email) {
        return Users.byEmail(database, email)
                .compose(found -> found.isPresent()
                        ? Future.succeededFuture(new LinkMails.Letter(
                                "You have a Pingwheel account already",
                                "This address has an account. You can sign in, or reset its password, here:",
                                options.site().url() + "/sign-in"))
                        : LinkTokens.issue(database, LinkTokens.Purpose.SIGN_UP, email, MAILED_LINK_LIFE)
                                .map(token -> new LinkMails.Letter(
                                        "Finish signing up to Pingwheel",
                                        "Open this link within a day to choose a password and create your account.",
                                        options.site().url() + "/sign-up/" + token)));
    }

    private static Refusal setupLinkSpent() {
        return new Refusal(
                Refusal.Kind.EXPIRED,
                "this link has been used or has expired. Until there is an account, each start prints a new one");
    }
}
