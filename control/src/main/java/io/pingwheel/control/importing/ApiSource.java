package io.pingwheel.control.importing;

import io.pingwheel.control.importing.ImportReport.Category;
import io.pingwheel.core.Digests;
import io.pingwheel.core.IsoTime;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.importing.ImportedProject;
import io.pingwheel.store.importing.UnreadableSourceException;
import io.pingwheel.store.project.Access;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One project of a hosted account, read through its API. That gives checks and their status, but no history and no secrets. */
public final class ApiSource implements ImportSource {
    private final Api api;
    private final ImportedProject project;
    private final ImportReport report;
    private final List<ImportedCheck> checks = new ArrayList<>();

    /** The Management API of the project. Its calls block. */
    public record Api(
            String host, String key, Consumer<Consumer<JsonObject>> forEachCheck, Supplier<JsonArray> channels) {
        @Override
        public String toString() {
            return host;
        }
    }

    public ApiSource(Api api, Optional<String> pingKey, InstantSource clock, ImportReport report) {
        this.api = api;
        this.report = report;
        project = new ImportedProject(
                UUID.nameUUIDFromBytes(Digests.sha256("project of " + api.key())),
                "From " + api.host(),
                pingKey.orElse(null),
                UUID.randomUUID().toString(),
                Map.of(Access.READ_WRITE, api.key()),
                Map.of());
        api.forEachCheck().accept(json -> checks.add(check(json, clock.millis())));
        if (pingKey.isEmpty()
                && checks.stream().anyMatch(check -> !check.settings().slug().isEmpty())) {
            report.note("The API does not tell the project's ping key; give it as --old-ping-key if jobs ping by slug");
        }
        report.note("Pings, flips, members and the URLs of tag badges are not read through the API");
    }

    private ImportedCheck check(JsonObject json, long nowMs) {
        UUID uuid = lastUuid(json.getString("ping_url", ""))
                .or(() -> lastUuid(json.getString("uuid", "")))
                .orElseThrow(() -> new UnreadableSourceException(
                        "a read-only key does not show the checks' UUIDs; use a read-write key"));
        String name = json.getString("name", "");
        String schedule = json.getString("schedule", "");
        Timing timing = Timings.read(
                json.getLong("timeout", (long) Timing.DEFAULT.timeoutSeconds()),
                json.getLong("grace", 0L),
                schedule,
                json.getString("tz", "UTC"),
                note -> report.note("Check '" + name + "': " + note));
        CheckRules rules = new CheckRules(
                timing,
                json.getBoolean("manual_resume", false),
                json.getString("methods", "").equals("POST"),
                RulesFormat.keywords(json),
                Tuning.NONE,
                null);
        Status status =
                switch (schedule.isEmpty() || timing.schedule() != null ? json.getString("status", "") : "paused") {
                    case "up", "grace" -> Status.UP;
                    case "down" -> Status.DOWN;
                    case "paused" -> Status.PAUSED;
                    default -> Status.NEW;
                };
        long lastMs = Optional.ofNullable(json.getString("last_ping"))
                .flatMap(text -> IsoTime.parse(text, ZoneOffset.UTC))
                .map(Instant::toEpochMilli)
                .orElse(Millis.NONE);
        long durationMs = Optional.ofNullable(json.getLong("last_duration"))
                .map(Millis::ofSeconds)
                .orElse(Millis.NONE);
        CheckState state = new CheckState(
                status,
                json.getLong("n_pings", 0L),
                lastMs,
                status == Status.UP ? lastMs : Millis.NONE,
                Millis.NONE,
                null,
                durationMs,
                Ping.NO_EXIT_STATUS,
                status == Status.DOWN ? Math.min(lastMs, nowMs) : Millis.NONE,
                Extras.NONE);
        UUID badgeKey = lastUuid(json.getString("badge_url", "")).orElseGet(UUID::randomUUID);
        CheckSettings settings = new CheckSettings(
                name, json.getString("slug", ""), json.getString("tags", ""), json.getString("desc", ""), rules);
        return new ImportedCheck(
                uuid, project.uuid(), badgeKey, nowMs, settings, state, List.of(), List.of(), Set.of());
    }

    private static Optional<UUID> lastUuid(String url) {
        return Optional.ofNullable(
                Uuids.parse(url.substring(url.lastIndexOf('/') + 1).replaceFirst("\\.svg$", "")));
    }

    @Override
    public long lastPingMs() {
        return checks.stream()
                .mapToLong(check -> check.state().lastPingMs())
                .filter(lastMs -> lastMs != Millis.NONE)
                .max()
                .orElse(Millis.NONE);
    }

    @Override
    public long checkCount() {
        return checks.size();
    }

    @Override
    public List<Account> accounts() {
        return List.of();
    }

    @Override
    public List<ImportedProject> projects() {
        return List.of(project);
    }

    @Override
    public List<Integration> integrations() {
        for (Object item : api.channels().get()) {
            JsonObject channel = (JsonObject) item;
            report.leaveOut(
                    Category.CHANNELS,
                    "Channel '" + channel.getString("name") + "' (" + channel.getString("kind")
                            + "): the API does not tell its settings; add it again, or nobody is alerted");
        }
        return List.of();
    }

    @Override
    public void forEachCheck(Consumer<ImportedCheck> each) {
        checks.forEach(each);
    }
}
