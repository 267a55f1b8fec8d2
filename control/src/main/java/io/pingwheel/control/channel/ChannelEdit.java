package io.pingwheel.control.channel;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Field;
import io.vertx.core.json.JsonObject;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A change to a channel, or what a new one starts with. What it leaves out stays as it is. */
public record ChannelEdit(
        Optional<String> name, Optional<Set<AlertEvent>> events, Optional<Boolean> disabled, Optional<Config> config) {
    static final int NAME_LENGTH_MAX = 100;

    /**
     * New values for some of a kind's {@link Field}s, by their names. An empty or null value removes a setting. The kind checks
     * the names and the values when the edit is applied.
     */
    public record Config(Map<String, Object> values) {
        @Override
        public String toString() {
            return "Config" + values.keySet();
        }
    }

    /** New settings enable a disabled channel, so the edit has none if the user changed none. */
    public static ChannelEdit of(String name, List<String> eventNames, Config changed) {
        return new ChannelEdit(
                Optional.of(JsonFields.requireText("name", name, NAME_LENGTH_MAX)),
                Optional.of(eventsNamed(eventNames)),
                Optional.empty(),
                Optional.of(changed).filter(config -> !config.values().isEmpty()));
    }

    /** Reads a request of the API or an entry of a project file, apart from its kind. */
    public static ChannelEdit read(JsonObject json) {
        JsonFields fields = new JsonFields(json);
        return new ChannelEdit(
                fields.text("name", NAME_LENGTH_MAX),
                fields.array("events").map(ChannelEdit::eventsNamed),
                fields.flag("disabled"),
                fields.object("config").map(config -> new Config(config.getMap())));
    }

    /** Reads the kind of a new channel. */
    public static ChannelKind readKind(JsonObject json) {
        String names = ChannelKinds.ALL.stream().map(ChannelKind::name).collect(Collectors.joining(", "));
        return new JsonFields(json)
                .text("kind", NAME_LENGTH_MAX)
                .flatMap(ChannelKinds::named)
                .orElseThrow(() -> Refusal.invalid("kind", "must be one of " + names));
    }

    private static Set<AlertEvent> eventsNamed(Iterable<?> names) {
        String known = Stream.of(AlertEvent.values()).map(AlertEvent::wireName).collect(Collectors.joining(", "));
        Set<AlertEvent> events = EnumSet.noneOf(AlertEvent.class);
        for (Object name : names) {
            events.add(AlertEvent.named(String.valueOf(name))
                    .orElseThrow(() -> Refusal.invalid("events", "may hold only " + known)));
        }
        return events;
    }
}
