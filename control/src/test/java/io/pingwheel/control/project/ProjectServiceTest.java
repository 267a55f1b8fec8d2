package io.pingwheel.control.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.store.account.User;
import io.pingwheel.store.project.KeyKind;
import io.pingwheel.store.project.Limits;
import io.pingwheel.store.project.Project;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ProjectServiceTest {
    @AutoClose
    private final TestControl control = new TestControl();

    private final ProjectService projects = control.services().projects();
    private final KeyService keys = control.services().keys();

    @Test
    void ownersChangesAreAuditedUnderTheirAddress() {
        User owner = control.newAccount();
        Project project = control.call(() -> projects.create(" Jobs ", owner));
        Caller caller = Caller.onDashboard(project.id(), owner.email());

        control.call(() -> projects.rename(caller, "Backups"));
        String key = control.call(() -> keys.rotate(caller, KeyKind.READ_ONLY));
        assertThat(control.call(() -> keys.authenticate(key))).isPresent();
        control.call(() -> keys.revoke(caller, KeyKind.READ_ONLY));

        assertThat(control.call(() -> keys.authenticate(key))).isEmpty();
        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(caller, "Created the project", "Jobs"),
                        Audited.by(caller, "Renamed the project to", "Backups"),
                        Audited.by(caller, "Made a new read-only key", ""),
                        Audited.by(caller, "Revoked the read-only key", ""));
    }

    @Test
    void operatorsChangesAreAuditedUnderTheOperatorKey() {
        Project project =
                control.call(() -> projects.provision("Jobs", Optional.empty())).project();
        Limits limits = new Limits(Optional.of(5L), Optional.empty(), Optional.of(10_000_000_000L));

        control.call(() -> projects.changeLimits(ProjectService.operatorOf(project), old -> limits));

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        new Audited("Operator key", "Created the project", "Jobs", List.of()),
                        new Audited(
                                "Operator key",
                                "Set the limits to",
                                "{\"checks_max\": 5, \"monitors_max\": null, \"stored_bytes_max\": 10000000000}",
                                List.of()));
    }

    @Test
    void refusedChangeLeavesNoAuditEntry() {
        Caller caller = control.newProject().onDashboard();

        assertThat(control.refusal(() -> projects.rename(caller, " ")).field()).isEqualTo("name");
        assertThat(control.refusal(() -> keys.revoke(caller, KeyKind.PING)).kind())
                .isEqualTo(Refusal.Kind.NOT_FOUND);
        assertThat(control.auditLog(caller.projectId())).isEmpty();
    }
}
