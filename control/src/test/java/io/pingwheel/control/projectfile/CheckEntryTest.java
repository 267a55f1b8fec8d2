package io.pingwheel.control.projectfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.check.CheckEdit;
import io.pingwheel.control.check.CheckLookup;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.TestProject;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.store.support.CheckFieldSamples;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckEntryTest {
    @AutoClose
    private final TestControl control = new TestControl();

    private final CheckService checks = control.services().checks();
    private final CheckLookup lookup = control.services().checkLookup();
    private final ProjectFileService files = control.services().projectFiles();
    private final TestProject source = control.newProject();
    private final TestProject copy = control.newProject();

    @ParameterizedTest
    @MethodSource(CheckFieldSamples.FIELDS)
    void applyingAnExportGivesBackEveryField(CheckField<?> field) {
        UUID parent = create(CheckEdit.of(CheckFields.NAME, "Parent"));
        Map<CheckField<?>, Object> values = CheckFieldSamples.values(field, parent);
        create(CheckEdit.of(values, List.of()));
        ProjectFile file =
                ProjectFile.parse(control.call(() -> files.export(source.id())), "project.yaml", Map.of(), false);

        control.call(() -> files.apply(copy.throughApi(), file, false));

        String copied = named(String.valueOf(values.get(CheckFields.NAME))).toString();
        assertThat(control.call(() -> checks.find(copy.id(), copied)).settings())
                .isEqualTo(CheckFieldSamples.settings(field, named("Parent")));
    }

    private UUID named(String name) {
        return control.call(() -> lookup.find(copy.id(), name)).get(0);
    }

    private UUID create(CheckEdit edit) {
        return control.call(() -> checks.upsert(source.onDashboard(), edit))
                .check()
                .uuid();
    }
}
