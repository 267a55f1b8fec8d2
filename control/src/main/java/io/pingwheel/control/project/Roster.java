package io.pingwheel.control.project;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.Members.Member;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A project's members during one change, and the rules that bind them: nobody gives or changes a role above their own, and a
 * project that has an owner keeps one. The members are read under the project's lock, so two owners cannot step down at once.
 */
record Roster(Sql sql, Caller caller, List<Member> members) {
    static <T> Future<T> change(ProjectChanges changes, Caller caller, Function<Roster, Future<Changed<T>>> work) {
        return changes.make(caller, tx -> Members.ofProject(tx.sql(), tx.projectId())
                .compose(members -> work.apply(new Roster(tx.sql(), caller, members))));
    }

    Optional<Member> byId(long userId) {
        return members.stream().filter(member -> member.userId() == userId).findFirst();
    }

    Optional<Member> byEmail(String email) {
        return members.stream().filter(member -> member.email().equals(email)).findFirst();
    }

    /** The member who asks for the change. */
    Member actor() {
        return byEmail(caller.actor()).orElseThrow(Refusal::notFound);
    }

    void requirePowerOver(MemberRole role) {
        if (!actor().role().includes(MemberRole.MANAGER) || !actor().role().includes(role)) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "you cannot give or change a role above your own");
        }
    }

    Future<Void> put(long userId, MemberRole role) {
        return Members.put(sql, caller.projectId(), userId, role);
    }

    Future<Void> remove(Member member) {
        return stepDown(member).compose(done -> Members.remove(sql, caller.projectId(), member.userId()));
    }

    /** Comes before a member loses their role, and revokes the invitations that they made with it. */
    Future<Void> stepDown(Member member) {
        if (member.role() == MemberRole.OWNER
                && members.stream().noneMatch(other -> other.role() == MemberRole.OWNER && !other.equals(member))) {
            throw new Refusal(Refusal.Kind.CONFLICT, "the project needs an owner; hand it over first, or delete it");
        }
        return Invitations.deleteByInviter(sql, caller.projectId(), member.userId());
    }
}
