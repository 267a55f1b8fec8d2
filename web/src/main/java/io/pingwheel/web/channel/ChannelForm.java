package io.pingwheel.web.channel;

import io.pingwheel.control.channel.ChannelEdit;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.web.page.Form;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The form of any kind of channel, made from its fields. A stored secret never enters it.
 *
 * @param stored the channel's settings, or none for a new one
 */
public record ChannelForm(ChannelKind kind, ChannelConfig stored, Form form) {
    static ChannelForm ofNew(ChannelKind kind, Form form) {
        return new ChannelForm(kind, ChannelConfig.stored(new JsonObject()), form);
    }

    /** The fields that are always in view: the required ones, or else the first, which is the one that most people use. */
    public List<Field> mainFields() {
        List<Field> required = kind.fields().stream().filter(Field::required).toList();
        return required.isEmpty() ? kind.fields().subList(0, 1) : required;
    }

    public List<Field> foldedFields() {
        List<Field> main = mainFields();
        return kind.fields().stream().filter(field -> !main.contains(field)).toList();
    }

    /** Whether any of the fields has a value or a mistake, which a fold must not hide. */
    public boolean isInUse(List<Field> fields) {
        return fields.stream()
                .anyMatch(field ->
                        stored.has(field) || !form.text(field.name()).isEmpty() || form.error(field.name()) != null);
    }

    public boolean holdsSecret(Field field) {
        return field.secret() && stored.has(field);
    }

    public @Nullable String placeholder(Field field) {
        if (holdsSecret(field)) {
            return "Stored. Leave empty to keep it.";
        }
        return field.fallback().isEmpty() ? null : field.fallback();
    }

    public List<Map.Entry<String, String>> options(Field field, Field.Choice choice) {
        String defaultLabel = field.fallback().isEmpty() ? "Default" : "Default (" + field.fallback() + ")";
        return Stream.concat(
                        Stream.of(Map.entry("", defaultLabel)),
                        choice.choices().stream().map(each -> Map.entry(each, each)))
                .toList();
    }

    public static String label(AlertEvent event) {
        return switch (event) {
            case DOWN -> "A check goes down";
            case UP -> "A check comes back up";
            case SLOW -> "A run takes too long";
            case CHANNEL_DISABLED -> "Another channel is disabled";
            case CHANNEL_FAILING -> "Another channel fails for an hour";
        };
    }

    ChannelForm fill(String name, Set<AlertEvent> events) {
        form.set("name", name);
        events.forEach(event -> form.add("events", event.wireName()));
        kind.fields().forEach(field -> form.set(field.name(), shown(field)));
        return this;
    }

    /** The edit holds only the settings that the user changed. A secret that is left empty stays as it is. */
    ChannelEdit edit() {
        Map<String, Object> changed = new HashMap<>();
        for (Field field : kind.fields()) {
            String typed = form.raw(field.name());
            boolean isChanged = field.secret()
                    ? !typed.isBlank() || form.all("remove").contains(field.name())
                    : form.has(field.name())
                            && !typed.strip().equals(shown(field).strip());
            if (isChanged) {
                changed.put(field.name(), typed);
            }
        }
        String name = form.text("name").isEmpty() ? kind.title() : form.text("name");
        return ChannelEdit.of(name, form.all("events"), new ChannelEdit.Config(changed));
    }

    /** The stored value as the form shows it: never a secret, nor the password that a URL may hold. */
    private String shown(Field field) {
        return stored.has(field) ? Objects.toString(stored.publicPart(kind).getValue(field.name()), "") : "";
    }
}
