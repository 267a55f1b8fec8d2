package io.pingwheel.control.projectfile;

import io.pingwheel.control.channel.ChannelEdit;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.core.Text;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import io.pingwheel.core.config.Variables;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a project's channels match a file. */
final class ChannelPlan {
    private static final Set<String> KEYS = Set.of("name", "kind", "config", "events", "disabled", EntryKey.FIELD);

    private final ProjectFile file;
    private final ChannelService service;
    private final Map<EntryKey, Channel> wanted = new LinkedHashMap<>();
    private final List<Channel> pruned;
    private final Map<EntryKey, Channel> existing;

    ChannelPlan(ProjectFile file, ProjectSnapshot before, long projectId, ChannelService service) {
        this.file = file;
        this.service = service;
        existing = before.channels();
        Map<EntryKey, Place> taken = new HashMap<>();
        for (Node.Mapping entry : file.entries(FileSection.CHANNELS, ChannelService.CHANNELS_MAX, KEYS)) {
            EntryKey key = EntryKey.claim(entry.find("name").map(Node::text).orElse(""), entry, taken);
            wanted.put(key, Requests.checked(entry, () -> channel(entry, existing.get(key), projectId)));
        }
        pruned = file.pruned(FileSection.CHANNELS, ChannelService.CHANNELS_MAX, existing, taken.keySet());
        if (!file.prunes(FileSection.CHANNELS)) {
            existing.forEach(wanted::putIfAbsent);
        }
    }

    /** Gives the ids of all channels that the project then has, by the names with which the file refers to them. */
    Future<Map<String, Long>> write(Sql sql) {
        Map<String, Long> ids = new HashMap<>();
        List<Future<?>> writes = new ArrayList<>();
        pruned.forEach(channel -> writes.add(Channels.delete(sql, channel)));
        wanted.forEach((key, channel) -> {
            Channel old = existing.get(key);
            if (old == null) {
                writes.add(Channels.create(sql, channel).onSuccess(created -> ids.put(key.toString(), created.id())));
            } else {
                ids.put(key.toString(), old.id());
                writes.add(old.equals(channel) ? Future.succeededFuture() : Channels.update(sql, channel));
            }
        });
        return Future.join(writes).map(ids);
    }

    /** Gives the old channel itself if the entry changes nothing. */
    private Channel channel(Node.Mapping entry, @Nullable Channel old, long projectId) {
        JsonObject stored =
                old == null ? new JsonObject() : service.configOf(old).toJson();
        JsonObject config = new JsonObject();
        entry.find("config").ifPresent(node -> node.mapping()
                .values()
                .forEach((name, value) -> config.put(name, setting(value, stored.getString(name)))));
        JsonObject request = Requests.of(entry, "config");
        if (old == null) {
            return service.draft(
                    projectId, ChannelEdit.readKind(request), ChannelEdit.read(request.put("config", config)));
        }
        if (!entry.require("kind").text().equals(old.kind())) {
            throw entry.require("kind")
                    .mustBe(old.kind()
                            + ", as the channel of this name is; give a channel of another kind another name");
        }
        JsonObject replacement = replacement(ChannelService.kindOf(old), stored, config);
        if (!request.containsKey("events")) {
            request.put(
                    "events",
                    Stream.of(AlertEvent.values()).map(AlertEvent::wireName).toList());
        }
        // New settings would enable a disabled channel, so they count only if they differ, both as written and once
        // cleaned.
        boolean differs = replacement.stream()
                .anyMatch(value -> !Objects.equals(value.getValue(), stored.getString(value.getKey())));
        Channel edited =
                service.edited(old, ChannelEdit.read(differs ? request.copy().put("config", replacement) : request));
        if (differs && service.configOf(edited).toJson().equals(stored)) {
            edited = service.edited(old, ChannelEdit.read(request));
        }
        boolean same = service.configOf(edited).toJson().equals(stored)
                && edited.events().equals(old.events())
                && Objects.equals(edited.disabled(), old.disabled());
        return same ? old : edited;
    }

    /** A mapping stands for HTTP headers, which are stored as lines. */
    private String setting(Node value, @Nullable String stored) {
        if (!(value instanceof Node.Mapping headers)) {
            return file.secret(value, stored);
        }
        return headers.values().entrySet().stream()
                .map(header -> Text.oneLine(header.getKey() + ": "
                        + Variables.fill(header.getValue(), file.variables()).text()))
                .collect(Collectors.joining("\n"));
    }

    /** Removes the settings that the file lacks, unless the file leaves the destination to be linked: a link is then kept. */
    private static JsonObject replacement(ChannelKind kind, JsonObject stored, JsonObject config) {
        JsonObject values = new JsonObject();
        if (kind.linking(ChannelConfig.stored(config)).isEmpty()) {
            kind.fields().stream().map(Field::name).filter(stored::containsKey).forEach(values::putNull);
        }
        return values.mergeIn(config);
    }
}
