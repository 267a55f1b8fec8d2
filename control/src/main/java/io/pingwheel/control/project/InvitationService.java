package io.pingwheel.control.project;

import static java.util.Objects.requireNonNullElse;

import io.pingwheel.control.account.NewAccount;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.Invitation;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes, mails, revokes and accepts invitations to a project. */
public final class InvitationService {
    private static final Logger LOG = LoggerFactory.getLogger(InvitationService.class);
    private static final int OPEN_INVITATIONS_MAX = 100;

    private final Sql database;
    private final ProjectChanges changes;
    private final SiteRoot site;
    private final ProjectService projects;
    private final Passwords passwords;
    private final Optional<Mailer> mailer;
    private final FailureLog failures = new FailureLog(LOG, "mail an invitation");

    public InvitationService(ControlContext context, ProjectService projects, Passwords passwords) {
        this.projects = projects;
        this.passwords = passwords;
        database = context.database();
        changes = context.changes();
        site = context.options().site();
        mailer = context.options().notifier().mail().map(relay -> Mailer.trusted(context.vertx(), relay));
    }

    public static AuditAction madeLink(MemberRole role) {
        return new AuditAction("Made an invitation link for " + RoleNames.noun(role));
    }

    public static AuditAction mailed(MemberRole role) {
        return new AuditAction("Mailed an invitation as " + RoleNames.noun(role) + " to");
    }

    public static AuditAction revoked(MemberRole role) {
        return new AuditAction("Revoked an invitation for " + RoleNames.noun(role));
    }

    public static String link(SiteRoot site, String token) {
        return site.url() + "/invitations/" + token;
    }

    public boolean canMail() {
        return mailer.isPresent();
    }

    public Future<List<Invitation>> list(long projectId) {
        return Invitations.ofProject(database, projectId);
    }

    public Future<Invitation> byToken(String token) {
        return Invitations.byToken(database, token).map(found -> found.orElseThrow(InvitationService::expired));
    }

    /** Gives the link's token. With an address, only that address can accept. */
    public Future<String> inviteByLink(Caller caller, MemberRole role, @Nullable String email) {
        return Roster.change(changes, caller, roster -> issue(roster, role, email)
                .map(token -> new Changed<>(token, madeLink(role), requireNonNullElse(email, ""))));
    }

    /** The project is not kept locked while the relay is waited for, so the invitation is deleted again if the mail fails. */
    public Future<Void> inviteByMail(Caller caller, MemberRole role, String email) {
        Mailbox to;
        try {
            to = Mailbox.parse(email);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("email", "is not an address that mail can be sent to");
        }
        return projects.get(caller.projectId())
                .compose(project -> Roster.change(changes, caller, roster -> issue(roster, role, email)
                                .map(Changed::unaudited))
                        .compose(token -> mailer.orElseThrow()
                                .send(InvitationMail.of(to, caller.actor(), project.name(), role, link(site, token)))
                                .andThen(failures::note)
                                .recover(failure -> withdraw(token))))
                .compose(sent -> changes.record(caller, mailed(role), email));
    }

    public Future<Invitation> revoke(Caller caller, long invitationId) {
        return Roster.change(changes, caller, roster -> Invitations.ofProject(roster.sql(), caller.projectId())
                .compose(open -> {
                    Invitation invitation = open.stream()
                            .filter(each -> each.id() == invitationId)
                            .findFirst()
                            .orElseThrow(Refusal::notFound);
                    MemberRole role = invitation.offer().role();
                    roster.requirePowerOver(role);
                    return Invitations.delete(roster.sql(), invitationId)
                            .map(new Changed<>(invitation, revoked(role), requireNonNullElse(invitation.email(), "")));
                }));
    }

    public Future<User> accept(Invitation invitation, User user) {
        return join(invitation, user.email(), sql -> Future.succeededFuture(user));
    }

    public Future<User> acceptAsNewAccount(Invitation invitation, NewAccount account) {
        return passwords
                .hash(account.password())
                .compose(hash -> join(
                        invitation, account.email(), sql -> Users.create(sql, account.email(), hash, account.zone())
                                .compose(created -> invitation.fromRegistration()
                                        ? Users.markFromRegistration(sql, created)
                                        : Future.succeededFuture(created))
                                .map(created -> created.orElseThrow(InvitationService::addressTaken))));
    }

    /** Uses the invitation up for an account, which may be created in the same transaction. It never lowers a role. */
    private Future<User> join(Invitation invitation, String email, Function<Sql, Future<User>> account) {
        if (!invitation.isFor(email)) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "this invitation is for another address");
        }
        MemberRole offered = invitation.offer().role();
        return Roster.change(changes, Caller.onDashboard(invitation.offer().projectId(), email), roster -> {
            MemberRole role = roster.byEmail(email)
                    .map(Members.Member::role)
                    .filter(held -> held.includes(offered))
                    .orElse(offered);
            AuditAction joined = new AuditAction("Joined as " + RoleNames.noun(role));
            return Invitations.delete(roster.sql(), invitation.id())
                    .compose(wasOpen -> wasOpen ? account.apply(roster.sql()) : Future.failedFuture(expired()))
                    .compose(user -> roster.put(user.id(), role).map(new Changed<>(user, joined, "")));
        });
    }

    private static Future<String> issue(Roster roster, MemberRole role, @Nullable String email) {
        roster.requirePowerOver(role);
        if (email != null && roster.byEmail(email).isPresent()) {
            throw Refusal.invalid("email", "address belongs to a member already");
        }
        long projectId = roster.caller().projectId();
        return Invitations.ofProject(roster.sql(), projectId).compose(open -> {
            if (open.size() >= OPEN_INVITATIONS_MAX) {
                throw new Refusal(
                        Refusal.Kind.CONFLICT,
                        "there are " + OPEN_INVITATIONS_MAX + " open invitations; revoke some first");
            }
            return Invitations.issue(
                    roster.sql(), projectId, role, email, roster.actor().userId());
        });
    }

    private <T> Future<T> withdraw(String token) {
        return Invitations.deleteByToken(database, token)
                .compose(deleted -> Future.failedFuture(new Refusal(
                        Refusal.Kind.PROVIDER_FAILED,
                        "the mail could not be sent. Try again, or leave the address out to get a link")));
    }

    private static Refusal addressTaken() {
        return new Refusal(Refusal.Kind.CONFLICT, "this address has an account already. Sign in to accept");
    }

    private static Refusal expired() {
        return new Refusal(
                Refusal.Kind.EXPIRED, "this invitation has been used or revoked, or has expired. Ask for a new one");
    }
}
