package io.pingwheel.control.project;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.Members.Member;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.List;

/** Changes who is in a project, and with which role. Each change gives the member as they were before it. */
public final class MemberService {
    public static final AuditAction REMOVED = new AuditAction("Removed the member");
    public static final AuditAction LEFT = new AuditAction("Left the project");
    public static final AuditAction HANDED_OVER = new AuditAction("Handed the project over to");

    private final Sql sql;
    private final ProjectChanges changes;

    public MemberService(ControlContext context) {
        sql = context.database();
        changes = context.changes();
    }

    public static AuditAction gaveRole(MemberRole role) {
        return new AuditAction("Gave the role " + RoleNames.label(role) + " to");
    }

    public Future<List<Member>> list(long projectId) {
        return Members.ofProject(sql, projectId);
    }

    public Future<Member> changeRole(Caller caller, long userId, MemberRole role) {
        return Roster.change(changes, caller, roster -> {
            Member member = roster.byId(userId).orElseThrow(Refusal::notFound);
            roster.requirePowerOver(member.role());
            roster.requirePowerOver(role);
            if (role == member.role()) {
                return Future.succeededFuture(Changed.unaudited(member));
            }
            Future<Void> ready = role.includes(member.role()) ? Future.succeededFuture() : roster.stepDown(member);
            return ready.compose(done -> roster.put(userId, role))
                    .map(new Changed<>(member, gaveRole(role), member.email()));
        });
    }

    public Future<Member> remove(Caller caller, long userId) {
        return Roster.change(changes, caller, roster -> {
            Member member = roster.byId(userId).orElseThrow(Refusal::notFound);
            roster.requirePowerOver(member.role());
            return roster.remove(member).map(new Changed<>(member, REMOVED, member.email()));
        });
    }

    public Future<Member> leave(Caller caller) {
        return Roster.change(changes, caller, roster -> roster.remove(roster.actor())
                .compose(removed -> Projects.byId(roster.sql(), caller.projectId()))
                .map(project -> new Changed<>(
                        roster.actor(), LEFT, project.orElseThrow().name())));
    }

    /** Makes another member an owner, and the caller a manager. */
    public Future<Member> handOver(Caller caller, long heirId) {
        return Roster.change(changes, caller, roster -> {
            roster.requirePowerOver(MemberRole.OWNER);
            long actorId = roster.actor().userId();
            Member heir = roster.byId(heirId)
                    .filter(member -> heirId != actorId)
                    .orElseThrow(() -> Refusal.invalid("heir", "is not another member of the project"));
            return roster.put(heirId, MemberRole.OWNER)
                    .compose(raised -> roster.put(actorId, MemberRole.MANAGER))
                    .compose(lowered -> Invitations.deleteByInviter(roster.sql(), caller.projectId(), actorId))
                    .map(new Changed<>(heir, HANDED_OVER, heir.email()));
        });
    }
}
