package io.pingwheel.control.projectfile;

import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.core.Durations;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.config.Variables;
import io.pingwheel.core.config.YamlWriter;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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

    /** A channel, check, maintenance window or status page, with the name by which a planned change refers to it. */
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
        Map<String, Object> fields = CheckEntry.members(settings);
        fields.computeIfPresent("depends_on", (name, parent) -> references.get(UUID.fromString(parent.toString())));
        fields.computeIfPresent("monitor", (name, present) -> monitor(key, settings));
        fields.put(
                "channels",
                check.channels().stream().map(this::reference).sorted().toList());
        return fields;
    }

    private Map<String, Object> monitor(EntryKey key, CheckSettings settings) {
        Map<String, Object> fields = CheckEntry.monitorMembers(settings);
        String url = CheckFields.MONITOR_URL.valueIn(settings);
        // A query may carry a token.
        fields.put("url", url.contains("?") ? secret(key, "url", url) : Variables.escape(url));
        return fields;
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
