package io.pingwheel.control.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.check.CheckOperation.Pause;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.control.support.TestControl.TestProject;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckFields;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CheckServiceTest {
    @AutoClose
    private final TestControl control = new TestControl();

    private final CheckService checks = control.services().checks();
    private final TestProject project = control.newProject();
    private final Caller member = project.onDashboard();
    private final Caller key = project.throughApi("name");

    @Test
    void dashboardNamesACheckWithoutANameByItsSlug() {
        makeEveryChange(member);

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(member, "Created the check", "backup"),
                        Audited.by(member, "Paused the check", "backup"),
                        Audited.by(member, "Changed the check", "Nightly"),
                        Audited.by(member, "Snoozed the check", "Nightly"),
                        Audited.by(member, "Resumed the check", "Nightly"),
                        Audited.by(member, "Deleted the check", "Nightly"));
    }

    @Test
    void apiLogsTheNameAsItIsAndCallsASnoozeAPause() {
        makeEveryChange(key);

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(key, "Created the check", ""),
                        Audited.by(key, "Paused the check", ""),
                        Audited.by(key, "Changed the check", "Nightly"),
                        Audited.by(key, "Paused the check", "Nightly"),
                        Audited.by(key, "Resumed the check", "Nightly"),
                        Audited.by(key, "Deleted the check", "Nightly"));
    }

    @Test
    void upsertThatFindsItsCheckIsLoggedAsAChange() {
        CheckEdit edit = CheckEditReader.read(JsonObject.of("name", "Backup", "unique", JsonArray.of("name")), false);

        control.call(() -> checks.upsert(key, edit));
        control.call(() -> checks.upsert(key, edit));

        assertThat(control.auditLog(project.id()))
                .extracting(Audited::action)
                .containsExactly("Created the check", "Changed the check");
    }

    @Test
    void operationOnManyLeavesOutAnotherProjectsCheckAndLogsTheFirstTenNames() {
        List<CheckEdit> edits = "abcdefghijk"
                .chars()
                .mapToObj(letter -> named(Character.toString(letter)))
                .toList();
        Caller outsider = control.newProject().onDashboard();
        Check foreign = create(outsider);
        List<Long> ids = new ArrayList<>(List.of(foreign.id()));
        control.call(() -> checks.upsertAll(key, edits))
                .forEach(saved -> ids.add(saved.check().id()));

        int changed = control.call(
                () -> checks.applyToAll(member, ids, new CheckOperation.Retag(List.of("db", "prod"), true)));

        assertThat(changed).isEqualTo(11);
        assertThat(control.call(() -> checks.stored(outsider.projectId(), foreign.uuid()))
                        .settings()
                        .tags())
                .isEmpty();
        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(key, "Saved 11 checks", ""),
                        Audited.by(member, "Added db prod to 11 checks", "a, b, c, d, e, f, g, h, i, j, …"));
    }

    @Test
    void snoozeMustEndAfterThePresent() {
        UUID uuid = create(member).uuid();
        Pause forAnHour = new Pause(control.clock().millis() + 3_600_000);
        control.clock().advance(Duration.ofHours(1));

        assertThat(control.refusal(() -> checks.pause(member, uuid, forAnHour)))
                .hasMessage("until is not in the future");
    }

    @Test
    void refusedChangeIsNotLogged() {
        UUID uuid = create(member).uuid();
        UUID foreign = create(control.newProject().onDashboard()).uuid();

        assertThat(control.refusal(() -> checks.resume(member, uuid)).kind()).isEqualTo(Refusal.Kind.NOT_PAUSED);
        assertThat(control.refusal(() -> checks.delete(member, foreign)).kind()).isEqualTo(Refusal.Kind.OTHER_PROJECT);
        assertThat(control.refusal(() -> checks.update(member, UUID.randomUUID(), () -> named("x".repeat(1000))))
                        .kind())
                .isEqualTo(Refusal.Kind.NOT_FOUND);
        assertThat(control.auditLog(project.id())).extracting(Audited::action).containsExactly("Created the check");
    }

    private void makeEveryChange(Caller caller) {
        UUID uuid = create(caller).uuid();
        control.call(() -> checks.pause(caller, uuid, Pause.WITHOUT_END));
        control.call(() -> checks.update(caller, uuid, () -> named("Nightly")));
        control.call(() -> checks.pause(caller, uuid, new Pause(control.clock().millis() + 3_600_000)));
        control.call(() -> checks.resume(caller, uuid));
        control.call(() -> checks.delete(caller, uuid));
    }

    private Check create(Caller caller) {
        return control.call(() -> checks.upsert(caller, CheckEdit.of(CheckFields.SLUG, "backup")))
                .check();
    }

    private static CheckEdit named(String name) {
        return CheckEdit.of(CheckFields.NAME, name);
    }
}
