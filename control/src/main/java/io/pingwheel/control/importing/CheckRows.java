package io.pingwheel.control.importing;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.core.check.Run;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.core.ping.BodyKeeper;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.importing.HealthchecksDatabase;
import io.pingwheel.store.importing.HealthchecksDatabase.Row;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.postgres.Columns;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the checks of Healthchecks' database, each with its pings, flips and channels. */
final class CheckRows {
    private static final int PAGE_CHECKS = 500;
    private static final int BODY_BYTES_PER_CHECK_MAX = 16 << 20;
    private static final Map<String, Signal> SIGNALS =
            Map.of("start", Signal.START, "fail", Signal.FAIL, "log", Signal.LOG, "ign", Signal.IGNORED);
    private static final Map<String, Origin.Scheme> SCHEMES =
            Map.of("https", Origin.Scheme.HTTPS, "email", Origin.Scheme.EMAIL);

    private final HealthchecksDatabase database;
    private final InstantSource clock;
    private final ImportReport report;
    private long bodiesLeftOut;

    /** What a check's own row says. Its pings, flips and channels are read once the query for its page has ended. */
    private record CheckRow(
            long id,
            UUID uuid,
            UUID project,
            UUID badgeKey,
            long createdMs,
            CheckSettings settings,
            Status status,
            long pingCount,
            long lastPingMs,
            @Nullable Run run,
            long lastDurationMs) {}

    CheckRows(HealthchecksDatabase database, InstantSource clock, ImportReport report) {
        this.database = database;
        this.clock = clock;
        this.report = report;
    }

    void forEach(Consumer<ImportedCheck> each) {
        List<CheckRow> page = database.checksAfter(Long.MIN_VALUE, PAGE_CHECKS, this::check);
        while (!page.isEmpty()) {
            page.forEach(check -> each.accept(withHistory(check)));
            page = database.checksAfter(page.get(page.size() - 1).id(), PAGE_CHECKS, this::check);
        }
        if (bodiesLeftOut > 0) {
            report.note("The bodies of " + Words.count(bodiesLeftOut, "ping") + " are in object storage, or past "
                    + "the newest 16 MB of their check");
        }
    }

    private CheckRow check(Row row) {
        UUID uuid = row.uuid("code");
        String label = "Check " + (row.text("name").isBlank() ? UniqueKey.of(uuid) : "'" + row.text("name") + "'");
        boolean scheduled = !row.text("kind").equals("simple");
        Timing timing = Timings.read(
                row.durationMs("timeout") / 1000,
                row.durationMs("grace") / 1000,
                scheduled ? row.text("schedule") : "",
                row.text("tz"),
                note -> report.note(label + ": " + note));
        KeywordFilter filter = new KeywordFilter(
                row.text("start_kw"),
                row.text("success_kw"),
                row.text("failure_kw"),
                row.flag("filter_subject"),
                row.flag("filter_body"),
                row.has("filter_http_body") && row.flag("filter_http_body"),
                row.has("filter_default_fail") && row.flag("filter_default_fail"));
        long kept = row.number("ping_log_limit");
        Tuning tuning = kept > Tuning.HISTORY_USUAL
                ? Tuning.NONE.withHistory((int) Math.min(kept, Tuning.HISTORY_MAX))
                : Tuning.NONE;
        CheckRules rules = new CheckRules(
                timing, row.flag("manual_resume"), row.text("methods").equals("POST"), filter, tuning, null);
        Status status = scheduled && timing.schedule() == null
                ? Status.PAUSED
                : Columns.named(Status.class, row.text("status"));
        long startMs = row.timeMs("last_start");
        Run run = startMs == Millis.NONE || status == Status.PAUSED
                ? null
                : new Run(startMs, row.uuidOrNull("last_start_rid"));
        UUID badgeKey = row.has("badge_key") ? row.uuidOrNull("badge_key") : null;
        return new CheckRow(
                row.number("id"),
                uuid,
                row.uuid("project"),
                Objects.requireNonNullElseGet(badgeKey, UUID::randomUUID),
                row.timeMs("created"),
                new CheckSettings(row.text("name"), row.text("slug"), row.text("tags"), row.text("desc"), rules),
                status,
                row.number("n_pings"),
                row.timeMs("last_ping"),
                run,
                row.durationMs("last_duration"));
    }

    private ImportedCheck withHistory(CheckRow check) {
        CheckRules rules = check.settings().rules();
        List<LoggedPing> pings =
                pings(check.id(), check.pingCount(), rules.tuning().pingsKept());
        long count =
                Math.max(check.pingCount(), pings.isEmpty() ? 0 : pings.get(0).number());
        List<Flip> flips = database.flips(
                check.id(), row -> flip(row, pings, count, rules.timing().graceMs()));
        long lastSuccessMs = pings.stream()
                .filter(logged -> logged.ping().signal() == Signal.SUCCESS)
                .findFirst()
                .map(LoggedPing::atMs)
                .orElse(check.status() == Status.UP ? check.lastPingMs() : Millis.NONE);
        long downSinceMs = check.status() != Status.DOWN
                ? Millis.NONE
                : flips.stream()
                        .filter(flip -> flip.to() == Status.DOWN)
                        .mapToLong(Flip::atMs)
                        .max()
                        .orElse(Math.min(check.lastPingMs(), clock.millis()));
        CheckState state = new CheckState(
                check.status(),
                count,
                check.lastPingMs(),
                lastSuccessMs,
                Millis.NONE,
                check.run(),
                check.lastDurationMs(),
                pings.isEmpty() ? Ping.NO_EXIT_STATUS : pings.get(0).ping().exitStatus(),
                downSinceMs,
                Extras.NONE);
        return new ImportedCheck(
                check.uuid(),
                check.project(),
                check.badgeKey(),
                check.createdMs(),
                check.settings(),
                state,
                pings,
                flips,
                Set.copyOf(database.channelsOf(check.id())));
    }

    private List<LoggedPing> pings(long checkId, long count, int kept) {
        AtomicLong bodyBytes = new AtomicLong();
        List<LoggedPing> read = new ArrayList<>(database.pings(checkId, kept, row -> {
            byte[] body = row.bytes("body_raw");
            boolean fits = bodyBytes.addAndGet(body.length) <= BODY_BYTES_PER_CHECK_MAX;
            bodiesLeftOut += (body.length > 0 ? !fits : row.number("object_size") > 0) ? 1 : 0;
            Ping ping = ping(row, fits && body.length > 0 ? BodyKeeper.cut(body) : new byte[0]);
            return new LoggedPing(row.number("n"), row.timeMs("created"), ping, ping.body().length > 0);
        }));
        // Old rows have no number, and simultaneous pings may have theirs swapped or equal, so the pings are numbered
        // again.
        read.sort(Comparator.comparingLong(LoggedPing::number).reversed());
        List<LoggedPing> log = new ArrayList<>(read.size());
        long highest = read.isEmpty() ? 0 : read.get(0).number();
        long number = Math.max(Math.max(count, read.size()), highest) + 1;
        for (LoggedPing logged : read) {
            number = Math.max(
                    read.size() - log.size(), logged.number() > 0 ? Math.min(logged.number(), number - 1) : number - 1);
            log.add(new LoggedPing(number, logged.atMs(), logged.ping(), logged.hasBody()));
        }
        return log;
    }

    private static Ping ping(Row row, byte[] body) {
        Origin.Scheme scheme = SCHEMES.getOrDefault(row.text("scheme"), Origin.Scheme.HTTP);
        long exitStatus = row.number("exitstatus", Ping.NO_EXIT_STATUS);
        return new Ping(
                SIGNALS.getOrDefault(row.text("kind"), Signal.SUCCESS),
                exitStatus < 0 || exitStatus > Ping.EXIT_STATUS_MAX ? Ping.NO_EXIT_STATUS : (int) exitStatus,
                row.uuidOrNull("rid"),
                Millis.NONE,
                new Origin(scheme, row.text("method"), row.text("remote_addr"), row.text("ua")),
                body);
    }

    private static Flip flip(Row row, List<LoggedPing> pings, long count, long graceMs) {
        long atMs = row.timeMs("created");
        Flip.Reason reason =
                switch (row.has("reason") ? row.text("reason") : "") {
                    case "timeout" -> Flip.Reason.MISSED;
                    case "fail" -> Flip.Reason.FAIL;
                    default -> Flip.Reason.NONE;
                };
        return new Flip(
                atMs,
                Columns.named(Status.class, row.text("old_status")),
                Columns.named(Status.class, row.text("new_status")),
                reason,
                reason == Flip.Reason.MISSED ? atMs - graceMs : Millis.NONE,
                count - pings.stream().filter(ping -> ping.atMs() > atMs).count());
    }
}
