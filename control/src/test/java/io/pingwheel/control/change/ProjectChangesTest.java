package io.pingwheel.control.change;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.control.support.TestControl.TestProject;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ProjectChangesTest {
    private static final AuditAction RENAMED = new AuditAction("Renamed the project", "Changed the project");

    @AutoClose
    private final TestControl control = new TestControl();

    private final ProjectChanges changes = control.context().changes();
    private final TestProject project = control.newProject();

    @Test
    void changeIsLoggedInTheWordsForItsCaller() {
        control.call(() -> changes.make(project.onDashboard(), transaction -> rename(transaction, "First")));
        control.call(() -> changes.make(project.throughApi("name"), transaction -> rename(transaction, "Second")));

        assertThat(name()).isEqualTo("Second");
        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        new Audited(TestProject.EMAIL, "Renamed the project", "First", List.of()),
                        new Audited(TestProject.KEY_NAME, "Changed the project", "Second", List.of("name")));
    }

    @Test
    void refusalAfterAWriteLeavesNeitherTheChangeNorAnEntry() {
        Refusal refusal =
                control.refusal(() -> changes.make(project.onDashboard(), transaction -> rename(transaction, "Lost")
                        .compose(renamed -> Future.failedFuture(Refusal.notFound()))));

        assertThat(refusal.kind()).isEqualTo(Refusal.Kind.NOT_FOUND);
        assertThat(name()).isEqualTo("Test");
        assertThat(control.auditLog(project.id())).isEmpty();
    }

    private static Future<Changed<String>> rename(ProjectChanges.Transaction transaction, String name) {
        return Projects.rename(transaction.sql(), transaction.projectId(), name)
                .map(new Changed<>(name, RENAMED, name));
    }

    private Object name() {
        return control.query("SELECT name FROM projects WHERE id = $1", project.id());
    }
}
