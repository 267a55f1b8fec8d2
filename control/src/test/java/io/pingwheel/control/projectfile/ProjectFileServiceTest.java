package io.pingwheel.control.projectfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.control.support.TestControl.TestProject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ProjectFileServiceTest {
    private static final String FILE =
            """
            checks:
              - name: Backup
              - name: Report
            maintenance:
              - {name: Upgrade, schedule: 0 3 * * *, duration: 1h}
            """;

    @AutoClose
    private final TestControl control = new TestControl();

    private final ProjectFileService files = control.services().projectFiles();
    private final TestProject project = control.newProject();

    @Test
    void oneEntryListsTheChangedSectionsAndApplyingAgainAddsNone() {
        assertThat(apply(FILE, false)).hasSize(3);
        assertThat(apply(FILE, false)).isEmpty();

        assertThat(control.auditLog(project.id()))
                .containsExactly(new Audited(
                        TestProject.KEY_NAME, "Applied a file with 3 changes", "", List.of("checks", "maintenance")));
    }

    @Test
    void dryRunLeavesNeitherChangesNorAnEntry() {
        assertThat(apply(FILE, true)).hasSize(3);

        assertThat(control.call(() -> files.export(project.id()))).doesNotContain("Backup", "Upgrade");
        assertThat(control.auditLog(project.id())).isEmpty();
    }

    @Test
    void unlistedWindowsCountTowardsTheLimit() {
        apply(FILE, false);
        String full = "maintenance:\n"
                + IntStream.range(0, MaintenanceService.WINDOWS_MAX)
                        .mapToObj(number -> "  - {name: w" + number + ", schedule: 0 3 * * *, duration: 1h}\n")
                        .collect(Collectors.joining());

        assertThatThrownBy(() -> apply(full, false))
                .hasMessageContaining("a project has at most 1000 maintenance windows");
        assertThat(control.auditLog(project.id())).hasSize(1);
    }

    private List<PlannedChange> apply(String yaml, boolean dryRun) {
        ProjectFile file = ProjectFile.parse(yaml, "project.yaml", Map.of(), false);
        return control.call(() -> files.apply(project.throughApi("yaml"), file, dryRun));
    }
}
