package io.pingwheel.control.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.control.support.TestControl.TestProject;
import io.pingwheel.core.check.Maintenance;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MaintenanceServiceTest {
    private static final long START_MS = Instant.parse("2100-01-01T00:00:00Z").toEpochMilli();
    private static final WindowSettings UPGRADE = new WindowSettings(
            "Upgrade", new Maintenance.WholeProject(), new Maintenance.Once(START_MS, START_MS + 60_000));

    @AutoClose
    private final TestControl control = new TestControl();

    private final MaintenanceService windows = control.services().maintenance();
    private final TestProject project = control.newProject();

    @Test
    void changesAreLoggedInTheWordsForTheirCaller() {
        Caller dashboard = project.onDashboard();
        Caller api = project.throughApi("name");
        for (Caller caller : List.of(dashboard, api)) {
            UUID uuid = create(caller);
            control.call(() -> windows.update(caller, uuid, old -> UPGRADE));
            control.call(() -> windows.delete(caller, uuid));
        }

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(dashboard, "Added the maintenance window", "Upgrade"),
                        Audited.by(dashboard, "Saved the maintenance window", "Upgrade"),
                        Audited.by(dashboard, "Deleted the maintenance window", "Upgrade"),
                        Audited.by(api, "Created the maintenance window", "Upgrade"),
                        Audited.by(api, "Changed the maintenance window", "Upgrade"),
                        Audited.by(api, "Deleted the maintenance window", "Upgrade"));
    }

    @Test
    void windowEndsAtTheLastWholeSecond() {
        assertThat(endAt(START_MS + 30_500).when()).isEqualTo(new Maintenance.Once(START_MS, START_MS + 30_000));
        assertThat(control.auditLog(project.id()))
                .endsWith(Audited.by(project.onDashboard(), "Ended the maintenance window", "Upgrade"));
    }

    @Test
    void windowThatIsEndedAsItOpensLastsOneSecond() {
        assertThat(endAt(START_MS + 500).when()).isEqualTo(new Maintenance.Once(START_MS - 1000, START_MS));
    }

    @Test
    void plannedWindowCannotBeEnded() {
        UUID uuid = create(project.onDashboard());
        control.clock().set(Instant.ofEpochMilli(START_MS - 1));

        assertThat(control.refusal(() -> windows.end(project.onDashboard(), uuid))
                        .kind())
                .isEqualTo(Refusal.Kind.CONFLICT);
        assertThat(control.auditLog(project.id())).hasSize(1);
    }

    @Test
    void missingWindowIsReportedBeforeAMistake() {
        WindowReader reader = new WindowReader(JsonObject.of("name", 1));

        Refusal refusal = control.refusal(
                () -> windows.update(project.throughApi(), UUID.randomUUID(), old -> reader.forChangeTo(old, 0)));

        assertThat(refusal.kind()).isEqualTo(Refusal.Kind.NOT_FOUND);
    }

    private Maintenance endAt(long nowMs) {
        UUID uuid = create(project.onDashboard());
        control.clock().set(Instant.ofEpochMilli(nowMs));
        return control.call(() -> windows.end(project.onDashboard(), uuid));
    }

    private UUID create(Caller caller) {
        return control.call(() -> windows.create(caller, () -> UPGRADE)).uuid();
    }
}
