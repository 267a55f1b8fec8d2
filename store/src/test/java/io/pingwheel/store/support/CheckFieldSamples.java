package io.pingwheel.store.support;

import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.embedded.support.FreePorts;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A valid value besides the default for each field of a check. It follows from the type, so a new field needs no edit here. */
public final class CheckFieldSamples {
    /** For {@code @MethodSource}. */
    public static final String FIELDS = "io.pingwheel.store.support.CheckFieldSamples#fields";

    private static final String UNREACHABLE_URL = "https://127.0.0.1:" + FreePorts.next() + "/health";

    private CheckFieldSamples() {}

    /** All fields that hold a value of their own. */
    public static List<CheckField<?>> fields() {
        return CheckFields.all().stream()
                .filter(field -> field.group() != Group.ALIAS)
                .toList();
    }

    /** The field's sample, and samples of the fields that it cannot stand without. */
    public static Map<CheckField<?>, Object> values(CheckField<?> field, UUID parent) {
        Map<CheckField<?>, Object> values = new HashMap<>(Map.of(field, value(field, parent)));
        if (field.group() == Group.MONITOR || field == CheckFields.MONITOR) {
            values.put(CheckFields.MONITOR, true);
            values.put(CheckFields.MONITOR_URL, UNREACHABLE_URL);
        }
        if (field == CheckFields.EARLY_TOLERANCE || field == CheckFields.TZ) {
            values.put(CheckFields.SCHEDULE, value(CheckFields.SCHEDULE, parent));
        }
        values.putIfAbsent(CheckFields.NAME, "Sample");
        return values;
    }

    public static CheckSettings settings(CheckField<?> field, UUID parent) {
        return CheckFields.setIn(CheckSettings.DEFAULT, values(field, parent));
    }

    private static Object value(CheckField<?> field, UUID parent) {
        if (field.type() instanceof CheckField.Line) {
            return "some-text";
        }
        if (field.type() instanceof CheckField.Seconds seconds) {
            return seconds.min() + 47;
        }
        if (field.type() instanceof CheckField.Count count) {
            return count.max();
        }
        if (field.type() instanceof CheckField.Choice choice) {
            return choice.choices().get(choice.choices().size() - 1);
        }
        return switch ((CheckField.Simple) field.type()) {
            case FLAG, MONITOR -> field.defaultValue().equals(false);
            case EXIT_CODES -> List.of(1, 24);
            case STATUSES -> StatusCodes.parse("200, 3xx, 401-403");
            case ZONE -> ZoneId.of("Europe/Riga");
            case SCHEDULE -> Optional.of(Schedule.parse("30 3 * * *"));
            case CHECK -> Optional.of(parent);
        };
    }
}
