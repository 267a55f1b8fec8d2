package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.net.StatusCodes;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CheckFieldsTest {
    @Test
    void tableHasAFieldForEachComponentOfTheSettings() {
        assertThat(components(CheckSettings.class))
                .as("components, against the fields of CheckFields")
                .hasSameSizeAs(fieldsWithAComponent());
    }

    @Test
    void everyFieldIsOnItsPageOfTheDocs() throws IOException {
        for (CheckField<?> field : fieldsWithAComponent()) {
            String page =
                    switch (field.group()) {
                        case TUNING -> "docs/tuning.md";
                        case MONITOR -> "docs/monitors.md";
                        default -> "docs/api.md";
                    };
            assertThat(Files.readString(Path.of("..", page)))
                    .withFailMessage("%s does not mention `%s`", page, field.key())
                    .contains("`" + field.key() + "`");
        }
    }

    @Test
    void contradictionNamesItsTwoFields() {
        CheckRules rules = CheckFields.setIn(
                        CheckSettings.DEFAULT, Map.of(CheckFields.MIN_DURATION, 60, CheckFields.RUN_TIMEOUT, 60))
                .rules();

        assertThat(Contradiction.in(rules))
                .contains(new Contradiction(CheckFields.MIN_DURATION, "must be less than", CheckFields.RUN_TIMEOUT));
        assertThat(rules.tuning().contradiction(rules.timing())).contains("min_duration must be less than run_timeout");
    }

    @Test
    void monitorWithoutAUrlIsAContradiction() {
        assertThat(Contradiction.in(CheckRules.DEFAULT.withMonitor(Monitor.BLANK)))
                .contains(new Contradiction(CheckFields.MONITOR_URL, "is missing", null));
        assertThat(Monitor.BLANK.contradiction()).contains("monitor.url is missing");
    }

    @Test
    void withHistoryKeepsTheOtherRules() {
        UUID parent = new UUID(0, 1);

        assertThat(new Tuning(2, 3, 90, 80, 70, List.of(24), 6, 7, parent, 8, true).withHistory(9))
                .isEqualTo(new Tuning(2, 3, 90, 80, 70, List.of(24), 6, 7, parent, 9, true));
    }

    private static List<CheckField<?>> fieldsWithAComponent() {
        return CheckFields.all().stream()
                .filter(field -> field.group() != Group.ALIAS && field != CheckFields.MONITOR)
                .toList();
    }

    private static Stream<String> components(Class<?> record) {
        return Stream.of(record.getRecordComponents())
                .flatMap(component ->
                        holdsFields(component) ? components(component.getType()) : Stream.of(component.getName()));
    }

    private static boolean holdsFields(RecordComponent component) {
        return component.getType().isRecord() && component.getType() != StatusCodes.class;
    }
}
