package io.pingwheel.web.project;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.account.Invitation;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.User;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rules of membership: nobody grants or touches a role above their own, and a project that has an owner keeps one.
 * Changes take turns on the project's row and read the roles anew, so two owners cannot both step down at once.
 */
final class MemberService {
    private static final int INVITATIONS_MAX = 100;

    private final Database database;

    /** The members, as they are until the transaction ends. */
    private record Roster(Sql sql, long projectId, List<Members.Member> members) {
        Optional<Members.Member> find(long userId) {
            return members.stream().filter(member -> member.userId() == userId).findFirst();
        }

        Members.Member get(long userId) {
            return find(userId).orElseThrow(Refusal::notFound);
        }

        void requirePower(User actor, MemberRole over) {
            MemberRole role = get(actor.id()).role();
            if (!role.includes(MemberRole.MANAGER) || !role.includes(over)) {
                throw new Refusal(Refusal.Kind.FORBIDDEN, "you cannot give or change a role above your own");
            }
        }

        /** Without a role, the member is removed. Who loses power also loses the invitations that they made with it. */
        Future<Members.Member> set(Members.Member member, @Nullable MemberRole role) {
            if (role != null && role.includes(member.role())) {
                return Members.put(sql, projectId, member.userId(), role).map(member);
            }
            if (member.role() == MemberRole.OWNER
                    && members.stream()
                                    .filter(each -> each.role() == MemberRole.OWNER)
                                    .count()
                            == 1) {
                throw new Refusal(
                        Refusal.Kind.CONFLICT, "the project needs an owner; hand it over first, or delete it");
            }
            return Invitations.deleteByInviter(sql, projectId, member.userId())
                    .compose(revoked -> role == null
                            ? Members.remove(sql, projectId, member.userId())
                            : Members.put(sql, projectId, member.userId(), role))
                    .map(member);
        }
    }

    MemberService(Database database) {
        this.database = database;
    }

    static Refusal spent() {
        return new Refusal(
                Refusal.Kind.EXPIRED, "this invitation has been used or revoked, or has expired. Ask for a new one");
    }

    /** Gives the member as they were. Without a role, they are removed. */
    Future<Members.Member> change(long projectId, User actor, long userId, @Nullable MemberRole role) {
        return locked(projectId, roster -> {
            Members.Member member = roster.get(userId);
            roster.requirePower(actor, role == null || member.role().includes(role) ? member.role() : role);
            return roster.set(member, role);
        });
    }

    Future<Members.Member> leave(long projectId, User actor) {
        return locked(projectId, roster -> roster.set(roster.get(actor.id()), null));
    }

    /** Makes another member an owner, and the actor a manager. Gives the new owner. */
    Future<Members.Member> handOver(long projectId, User actor, long userId) {
        return locked(projectId, roster -> {
            roster.requirePower(actor, MemberRole.OWNER);
            Members.Member heir = roster.find(userId)
                    .filter(member -> member.userId() != actor.id())
                    .orElseThrow(() -> Refusal.invalid("heir", "is not another member of the project"));
            return roster.set(heir, MemberRole.OWNER)
                    .compose(raised -> Members.put(roster.sql(), projectId, actor.id(), MemberRole.MANAGER))
                    .compose(lowered -> Invitations.deleteByInviter(roster.sql(), projectId, actor.id()))
                    .map(heir);
        });
    }

    /** Gives the token. */
    Future<String> invite(long projectId, User actor, MemberRole role, @Nullable String email) {
        return locked(projectId, roster -> {
            roster.requirePower(actor, role);
            if (roster.members().stream().anyMatch(member -> member.email().equals(email))) {
                throw Refusal.invalid("email", "address belongs to a member already");
            }
            return Invitations.ofProject(roster.sql(), projectId).compose(open -> {
                if (open.size() >= INVITATIONS_MAX) {
                    throw new Refusal(
                            Refusal.Kind.CONFLICT,
                            "there are " + INVITATIONS_MAX + " open invitations; revoke some first");
                }
                return Invitations.issue(roster.sql(), projectId, role, email, actor.id());
            });
        });
    }

    Future<Invitation> revoke(long projectId, User actor, long invitationId) {
        return locked(projectId, roster -> Invitations.ofProject(roster.sql(), projectId)
                .compose(open -> {
                    Invitation invitation = open.stream()
                            .filter(each -> each.id() == invitationId)
                            .findFirst()
                            .orElseThrow(Refusal::notFound);
                    roster.requirePower(actor, invitation.offer().role());
                    return Invitations.delete(roster.sql(), invitationId).map(invitation);
                }));
    }

    /** Uses the invitation up for an account, which may be made in the same transaction. It never lowers a role. */
    Future<User> accept(Invitation invitation, Function<Sql, Future<User>> account) {
        long projectId = invitation.offer().projectId();
        MemberRole offered = invitation.offer().role();
        return locked(projectId, roster -> Invitations.delete(roster.sql(), invitation.id())
                .compose(open -> open ? account.apply(roster.sql()) : Future.failedFuture(spent()))
                .compose(user -> {
                    MemberRole role = roster.find(user.id())
                            .map(Members.Member::role)
                            .filter(held -> held.includes(offered))
                            .orElse(offered);
                    return Members.put(roster.sql(), projectId, user.id(), role)
                            .compose(added -> AuditLog.add(
                                    roster.sql(), projectId, user.email(), "Joined as " + RoleLabels.noun(role), ""))
                            .map(user);
                }));
    }

    private <T> Future<T> locked(long projectId, Function<Roster, Future<T>> change) {
        return database.transaction(sql -> Projects.lock(sql, projectId)
                .compose(held -> Members.ofProject(sql, projectId))
                .compose(members -> change.apply(new Roster(sql, projectId, members))));
    }
}
