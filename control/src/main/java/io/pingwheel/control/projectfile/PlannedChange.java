package io.pingwheel.control.projectfile;

import io.pingwheel.core.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that applying a file creates, updates or deletes.
 *
 * @param details a line for each field, which shows no secret
 */
public record PlannedChange(Action action, FileSection section, String name, List<String> details) {
    private static final int VALUE_LENGTH_MAX = 100;

    /** What happens to the thing. */
    public enum Action {
        CREATE,
        UPDATE,
        DELETE
    }

    static List<PlannedChange> between(ProjectDescription before, ProjectDescription after) {
        List<PlannedChange> changes = new ArrayList<>();
        for (FileSection section : FileSection.values()) {
            after.entries(section).forEach((uuid, entry) -> {
                ProjectDescription.Entry old = before.entries(section).get(uuid);
                if (old == null || !old.fields().equals(entry.fields())) {
                    changes.add(new PlannedChange(
                            old == null ? Action.CREATE : Action.UPDATE,
                            section,
                            entry.label(),
                            details("", old == null ? Map.of() : old.fields(), entry.fields())));
                }
            });
            before.entries(section).forEach((uuid, old) -> {
                if (!after.entries(section).containsKey(uuid)) {
                    changes.add(new PlannedChange(Action.DELETE, section, old.label(), List.of()));
                }
            });
        }
        return changes;
    }

    private static List<String> details(String prefix, Map<?, ?> before, Map<?, ?> after) {
        List<String> lines = new ArrayList<>();
        Stream.<Object>concat(after.keySet().stream(), before.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .forEach(name -> {
                    Object old = before.get(name);
                    if (after.get(name) instanceof Map<?, ?> members) {
                        lines.addAll(details(
                                name + ".", old instanceof Map<?, ?> oldMembers ? oldMembers : Map.of(), members));
                    } else {
                        lines.add(prefix + name + ": " + (old == null ? "" : shown(old) + " -> ")
                                + shown(after.get(name)));
                    }
                });
        return lines;
    }

    private static String shown(@Nullable Object value) {
        if (value == null || value instanceof SecretVariable) {
            return value == null ? "(none)" : "(secret)";
        }
        String text = Text.oneLine(value.toString());
        return Text.length(text) > VALUE_LENGTH_MAX ? Text.start(text, VALUE_LENGTH_MAX) + "..." : text;
    }

    /** The lines that a terminal shows for this change. */
    public String text() {
        return "+~-".charAt(action.ordinal()) + " " + section.noun() + " " + Text.oneLine(name) + "\n"
                + details.stream().map(line -> "    " + line + "\n").collect(Collectors.joining());
    }
}
