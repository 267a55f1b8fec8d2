package io.pingwheel.control.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.account.NewAccount;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.control.support.TestControl.TestProject;
import io.pingwheel.store.account.Invitation;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.User;
import java.time.ZoneId;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MembershipTest {
    @AutoClose
    private final TestControl control = new TestControl();

    private final MemberService members = control.services().members();
    private final InvitationService invitations = control.services().invitations();
    private final TestProject project = control.newProject();
    private final User owner = control.newMember(project, MemberRole.OWNER);
    private final User manager = control.newMember(project, MemberRole.MANAGER);

    @Test
    void eachChangeOfMembersIsAuditedButGivingTheSameRoleIsNot() {
        control.call(() -> members.changeRole(as(owner), manager.id(), MemberRole.MANAGER));
        control.call(() -> members.changeRole(as(owner), manager.id(), MemberRole.READ_ONLY));
        control.call(() -> members.handOver(as(owner), manager.id()));
        control.call(() -> members.leave(as(owner)));

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(as(owner), "Gave the role Read-only to", manager.email()),
                        Audited.by(as(owner), "Handed the project over to", manager.email()),
                        Audited.by(as(owner), "Left the project", "Test"));
    }

    @Test
    void refusedChangesLeaveNoAuditEntry() {
        assertThat(control.refusal(() -> members.leave(as(owner))).kind()).isEqualTo(Refusal.Kind.CONFLICT);
        assertThat(control.refusal(() -> members.remove(as(manager), owner.id()))
                        .kind())
                .isEqualTo(Refusal.Kind.FORBIDDEN);
        assertThat(control.refusal(() -> members.changeRole(as(manager), manager.id(), MemberRole.OWNER))
                        .kind())
                .isEqualTo(Refusal.Kind.FORBIDDEN);
        assertThat(control.auditLog(project.id())).isEmpty();
    }

    @Test
    void invitationIsAcceptedOnlyOnce() {
        User guest = control.newAccount();
        Invitation invitation = invite(owner);

        control.call(() -> invitations.accept(invitation, guest));

        assertThat(control.refusal(() -> invitations.accept(invitation, guest)).kind())
                .isEqualTo(Refusal.Kind.EXPIRED);
        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(as(owner), "Made an invitation link for a member", ""),
                        Audited.by(as(guest), "Joined as a member", ""));
    }

    @Test
    void demotedMemberLosesTheInvitationsThatTheyMade() {
        invite(manager);

        control.call(() -> members.changeRole(as(owner), manager.id(), MemberRole.MEMBER));

        assertThat(control.call(() -> invitations.list(project.id()))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void newAccountComesFromRegistrationIfItsInviterDoes(boolean fromRegistration) {
        control.query("UPDATE users SET from_registration = $2 WHERE id = $1", owner.id(), fromRegistration);
        Invitation invitation = invite(owner);
        NewAccount account = new NewAccount(UUID.randomUUID() + "@example.org", "a long password", ZoneId.of("UTC"));

        User guest = control.call(() -> invitations.acceptAsNewAccount(invitation, account));

        assertThat(control.query("SELECT from_registration FROM users WHERE id = $1", guest.id()))
                .isEqualTo(fromRegistration);
    }

    private Invitation invite(User inviter) {
        return control.call(() ->
                invitations.inviteByLink(as(inviter), MemberRole.MEMBER, null).compose(invitations::byToken));
    }

    private Caller as(User user) {
        return Caller.onDashboard(project.id(), user.email());
    }
}
