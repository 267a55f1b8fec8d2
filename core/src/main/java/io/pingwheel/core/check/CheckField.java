package io.pingwheel.core.check;

import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One setting of a check. {@link CheckFields} declares them all, and the API, its OpenAPI document, the dashboard's form and
 * the project file are made from that table.
 *
 * @param <T> the Java type of its values, which follows from its {@link Type}
 */
public final class CheckField<T> {
    private final String name;
    private final Group group;
    private final Type type;
    private final Function<CheckSettings, T> getter;
    private String description = "";
    private Input input = new Input(Section.NONE, 0, "", "", "");

    /** Fields that the API treats alike. */
    public enum Group {
        /** What people call the check. */
        IDENTITY,
        /** When pings come. */
        TIMING,
        /** Healthchecks' rules for what a ping means. */
        PINGS,
        /** An older name of another field, which only the API knows. It is stored as that field. */
        ALIAS,
        /** An optional rule. The API shows it only if it is set, and {@code null} gives it its default. */
        TUNING,
        /** A member of the object {@code monitor}. */
        MONITOR
    }

    /** What a field holds. */
    public sealed interface Type {}

    /** A {@code String}. */
    public record Line(int lengthMax) implements Type {}

    /** A duration, as an {@code Integer}. */
    public record Seconds(int min, int max) implements Type {}

    /** A whole number, as an {@code Integer}. */
    public record Count(int min, int max) implements Type {}

    /** One of a few words in upper case, as a {@code String}. */
    public record Choice(List<String> choices) implements Type {}

    /** The types that have no bounds to state. */
    public enum Simple implements Type {
        /** A {@code Boolean}. */
        FLAG,
        /** A sorted {@code List<Integer>}. */
        EXIT_CODES,
        /** {@link StatusCodes}. */
        STATUSES,
        /** A {@link ZoneId}. */
        ZONE,
        /** An {@code Optional<Schedule>}. */
        SCHEDULE,
        /** Another check, as an {@code Optional<UUID>}. */
        CHECK,
        /** Whether the object that holds the fields of {@link Group#MONITOR} is there, as a {@code Boolean}. */
        MONITOR
    }

    /** A part of the dashboard's form that lists its fields by their positions. */
    public enum Section {
        /** The field is in no list. The form's template puts it in a place of its own. */
        NONE,
        MONITOR,
        ALERTS,
        RUNS,
        PINGS
    }

    /** How the dashboard's form shows a field. The placeholder and the help may be empty. */
    public record Input(Section section, int position, String label, String placeholder, String help) {}

    CheckField(String name, Group group, Type type, Function<CheckSettings, T> getter) {
        this.name = name;
        this.group = group;
        this.type = type;
        this.getter = getter;
    }

    /** Only the table calls this and {@link #shown}, while it is being built, so nobody sees a field change. */
    CheckField<T> described(String sentence) {
        description = sentence;
        return this;
    }

    CheckField<T> shown(Section section, int position, String label, String placeholder, String help) {
        input = new Input(section, position, label, placeholder, help);
        return this;
    }

    CheckField<T> shown(String label, String placeholder, String help) {
        return shown(Section.NONE, 0, label, placeholder, help);
    }

    /** The name in the form and in refusals, such as {@code grace} or {@code monitor.url}. */
    public String name() {
        return name;
    }

    /** The name within the JSON or YAML object that holds the field, such as {@code grace} or {@code url}. */
    public String key() {
        return name.substring(name.indexOf('.') + 1);
    }

    public Group group() {
        return group;
    }

    public Type type() {
        return type;
    }

    /** What the OpenAPI document says of the field, which may be nothing. */
    public String description() {
        return description;
    }

    public Input input() {
        return input;
    }

    public T defaultValue() {
        return valueIn(CheckSettings.DEFAULT);
    }

    public boolean isDefaultIn(CheckSettings settings) {
        return valueIn(settings).equals(defaultValue());
    }

    public T valueIn(CheckSettings settings) {
        return getter.apply(settings);
    }

    /** The value as JSON holds it: a text, a number, a truth value or a list of those. An absent one is the empty text. */
    public Object plainValueIn(CheckSettings settings) {
        T value = valueIn(settings);
        if (value instanceof Optional<?> optional) {
            return optional.map(present -> present instanceof Schedule schedule ? schedule.text() : present.toString())
                    .orElse("");
        }
        if (value instanceof StatusCodes statuses) {
            return statuses.ranges().stream()
                    .<Object>map(range -> range.first() == range.last() ? range.first() : range.toString())
                    .toList();
        }
        return value instanceof ZoneId zone ? zone.getId() : value;
    }

    /** The same settings with this value, which is not checked against the type's bounds. */
    public CheckSettings setIn(CheckSettings settings, T value) {
        return CheckFields.setIn(settings, Map.of(this, value));
    }

    @Override
    public String toString() {
        return name;
    }
}
