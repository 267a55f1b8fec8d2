package io.pingwheel.control.projectfile;

import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.core.Durations;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.config.Variables;
import io.pingwheel.core.config.YamlWriter;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A project in the terms of its file, without what has its default. Both the export and the difference are made
 * from it.
 */
final class ProjectDescription {
    static final int VERSION = 1;

    private final Map<FileSection, Map<UUID, Entry>> sections = new EnumMap<>(FileSection.class);
    private final Map<UUID, String> references = new HashMap<>();
    private final Set<String> variables = new HashSet<>();

    /** One thing. */
    record Entry(String label, Map<String, Object> fields) {}

    ProjectDescription(ProjectSnapshot project, SecretBox secrets) {
        Stream.of(FileSection.values()).forEach(section -> sections.put(section, new LinkedHashMap<>()));
        project.channels().forEach((key, channel) -> references.put(channel.uuid(), key.toString()));
        project.checks().forEach((key, check) -> references.put(check.uuid(), key.toString()));
        project.channels()
                .forEach((key, channel) ->
                        add(FileSection.CHANNELS, channel.uuid(), key, channel(key, channel, secrets)));
        project.checks().forEach((key, check) -> add(FileSection.CHECKS, check.uuid(), key, check(key, check)));
        project.windows().forEach((key, window) -> add(FileSection.MAINTENANCE, window.uuid(), key, window(window)));
        project.pages()
                .forEach(page -> add(
                        FileSection.STATUS_PAGES,
                        page.uuid(),
                        new EntryKey(page.settings().slug(), 1),
                        page(page, project.logos().get(page.uuid()))));
    }

    Map<UUID, Entry> entries(FileSection section) {
        return Objects.requireNonNull(sections.get(section));
    }

    String yaml() {
        Map<String, Object> file = new LinkedHashMap<>(Map.of("version", VERSION));
        sections.forEach((section, entries) -> file.put(
                section.key(), entries.values().stream().map(Entry::fields).toList()));
        return YamlWriter.write(file);
    }

    private void add(FileSection section, UUID uuid, EntryKey key, Map<String, Object> fields) {
        fields.values().removeIf(""::equals);
        if (key.number() > 1) {
            fields.put(EntryKey.FIELD, key.number());
        }
        entries(section).put(uuid, new Entry(key.toString(), fields));
    }

    private Map<String, Object> channel(EntryKey key, Channel channel, SecretBox secrets) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", channel.name());
        fields.put("kind", channel.kind());
        if (channel.events().size() < AlertEvent.values().length) {
            fields.put(
                    "events",
                    channel.events().stream().sorted().map(AlertEvent::wireName).toList());
        }
        if (channel.disabled() != null) {
            fields.put("disabled", true);
        }
        JsonObject stored = channel.config(secrets);
        Map<String, Object> config = new LinkedHashMap<>();
        for (Field field : ChannelService.kindOf(channel).fields()) {
            String value = stored.getString(field.name(), "");
            if (!value.isEmpty()) {
                boolean hasPassword = field.type() instanceof Field.Url
                        && !HttpUrl.parse(value).userInfo().isEmpty();
                config.put(
                        field.name(),
                        field.secret() || hasPassword ? secret(key, field.name(), value) : Variables.escape(value));
            }
        }
        fields.put("config", config);
        return fields;
    }

    private Map<String, Object> check(EntryKey key, Check check) {
        CheckSettings settings = check.settings();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", settings.name());
        fields.put("slug", settings.slug());
        fields.put("tags", settings.tags());
        fields.put("desc", settings.description());
        JsonObject rules = new JsonObject(RulesFormat.encode(settings.rules()));
        for (String name : List.of("schedule", "tz")) {
            fields.put(name, rules.getString(name, ""));
        }
        rules.forEach(rule -> fields.put(rule.getKey(), plain(rule.getKey(), rule.getValue())));
        if (rules.containsKey("schedule")) {
            fields.remove("timeout");
        }
        fields.computeIfPresent("depends_on", (name, parent) -> references.get(UUID.fromString(parent.toString())));
        if (settings.rules().monitor() != null) {
            fields.put("monitor", monitor(key, settings.rules().monitor()));
        }
        fields.put(
                "channels",
                check.channels().stream().map(this::reference).sorted().toList());
        return fields;
    }

    private Map<String, Object> monitor(EntryKey key, Monitor monitor) {
        JsonObject usual = RulesFormat.monitorJson(Monitor.BLANK);
        Map<String, Object> fields = new LinkedHashMap<>();
        RulesFormat.monitorJson(monitor).stream()
                .filter(member -> !member.getValue().equals(usual.getValue(member.getKey())))
                .forEach(member -> fields.put(member.getKey(), plain(member.getKey(), member.getValue())));
        // A query is where a URL carries a token.
        fields.put(
                "url",
                monitor.url().contains("?") ? secret(key, "url", monitor.url()) : Variables.escape(monitor.url()));
        return fields;
    }

    private static Object plain(String name, Object value) {
        if (value instanceof JsonArray items) {
            return items.stream().toList();
        }
        return Requests.DURATIONS.contains(name) && value instanceof Integer seconds ? Durations.print(seconds) : value;
    }

    private Map<String, Object> window(Maintenance window) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", window.name());
        fields.put("tag", window.scope() instanceof Maintenance.Tagged tagged ? tagged.tag() : "");
        fields.put("check", window.scope() instanceof Maintenance.OneCheck one ? reference(one.uuid()) : "");
        if (window.when() instanceof Maintenance.Once once) {
            fields.put("start", Instant.ofEpochMilli(once.startMs()).toString());
            fields.put("end", Instant.ofEpochMilli(once.endMs()).toString());
        } else if (window.when() instanceof Maintenance.Recurring recurring) {
            fields.put("schedule", recurring.schedule().text());
            fields.put("tz", recurring.zone().getId());
            fields.put("duration", Durations.print(recurring.durationSeconds()));
        }
        return fields;
    }

    private Map<String, Object> page(StatusPage page, @Nullable Buffer logo) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("title", page.settings().title());
        fields.put("slug", page.settings().slug());
        fields.put("description", page.settings().description());
        fields.put("tz", page.settings().zone().getId());
        fields.put(
                "checks",
                page.entries().stream()
                        .map(entry -> new TreeMap<>(
                                Map.of("check", reference(entry.checkUuid()), "name", entry.publicName())))
                        .toList());
        fields.put("logo", logo == null ? "" : Base64.getEncoder().encodeToString(logo.getBytes()));
        return fields;
    }

    private String reference(UUID uuid) {
        return references.getOrDefault(uuid, "");
    }

    private SecretVariable secret(EntryKey key, String field, String value) {
        String stem = (Slugs.fromName(key.label()) + "_" + field)
                .replace('-', '_')
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(?=\\d)", "_");
        String variable = stem;
        for (int number = 2; !variables.add(variable); number++) {
            variable = stem + "_" + number;
        }
        return new SecretVariable(variable, value);
    }
}
