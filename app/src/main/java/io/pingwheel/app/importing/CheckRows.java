package io.pingwheel.app.importing;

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
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.postgres.Columns;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Reads the checks of Healthchecks' database, each with its pings, flips and channels. */
final class CheckRows {
    private static final int PAGE_CHECKS = 500;
    private static final int BODY_BYTES_PER_CHECK_MAX = 16 << 20;
    private static final Map<String, Signal> SIGNALS =
            Map.of("start", Signal.START, "fail", Signal.FAIL, "log", Signal.LOG, "ign", Signal.IGNORED);
    private static final Map<String, Origin.Scheme> SCHEMES =
            Map.of("https", Origin.Scheme.HTTPS, "email", Origin.Scheme.EMAIL);

    private final SourceDatabase database;
    private final ImportReport report;
    private long bodiesLeftOut;

    private record Row(long id, ImportedCheck check) {}

    CheckRows(SourceDatabase database, ImportReport report) {
        this.database = database;
        this.report = report;
    }

    void forEach(Consumer<ImportedCheck> each) {
        String query =
                """
                SELECT c.*, p.code AS project, f.ping_log_limit, %s, %s, %s FROM api_check c
                JOIN accounts_project p ON p.id = c.project_id LEFT JOIN accounts_profile f ON f.user_id = p.owner_id
                WHERE c.id > ? ORDER BY c.id LIMIT ?"""
                        .formatted(database.span("timeout"), database.span("grace"), database.span("last_duration"));
        List<Row> page = new ArrayList<>();
        do {
            long afterId =
                    page.isEmpty() ? Long.MIN_VALUE : page.get(page.size() - 1).id();
            page.clear();
            database.query(query, row -> page.add(new Row(row.id("id"), check(row))), afterId, PAGE_CHECKS);
            page.forEach(row -> each.accept(withPast(row.id(), row.check())));
        } while (!page.isEmpty());
        if (bodiesLeftOut > 0) {
            report.note("The bodies of " + Words.count(bodiesLeftOut, "ping") + " are in object storage, or past "
                    + "the newest 16 MB of their check");
        }
    }

    private ImportedCheck check(SourceDatabase.Values row) throws SQLException {
        UUID uuid = row.uuid("code");
        String label = "Check " + (row.text("name").isBlank() ? UniqueKey.of(uuid) : "'" + row.text("name") + "'");
        boolean scheduled = !row.text("kind").equals("simple");
        Timing timing = Timings.read(
                row.spanMs("timeout") / 1000,
                row.spanMs("grace") / 1000,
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
        long kept = row.number("ping_log_limit", 0);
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
        CheckState state = new CheckState(
                status,
                row.id("n_pings"),
                row.timeMs("last_ping"),
                Millis.NONE,
                Millis.NONE,
                run,
                row.spanMs("last_duration"),
                Ping.NO_EXIT_STATUS,
                Millis.NONE,
                Extras.NONE);
        UUID badgeKey = row.has("badge_key") ? row.uuidOrNull("badge_key") : null;
        return new ImportedCheck(
                uuid,
                row.uuid("project"),
                Objects.requireNonNullElseGet(badgeKey, UUID::randomUUID),
                row.timeMs("created"),
                new CheckSettings(row.text("name"), row.text("slug"), row.text("tags"), row.text("desc"), rules),
                state,
                List.of(),
                List.of(),
                Set.of());
    }

    private ImportedCheck withPast(long id, ImportedCheck check) {
        CheckState state = check.state();
        List<LoggedPing> pings =
                pings(id, state.pingCount(), check.settings().rules().tuning().pingsKept());
        long count =
                Math.max(state.pingCount(), pings.isEmpty() ? 0 : pings.get(0).number());
        List<Flip> flips =
                flips(id, pings, count, check.settings().rules().timing().graceMs());
        long lastSuccessMs = pings.stream()
                .filter(logged -> logged.ping().signal() == Signal.SUCCESS)
                .findFirst()
                .map(LoggedPing::atMs)
                .orElse(state.status() == Status.UP ? state.lastPingMs() : Millis.NONE);
        long downSinceMs = state.status() != Status.DOWN
                ? Millis.NONE
                : flips.stream()
                        .filter(flip -> flip.to() == Status.DOWN)
                        .mapToLong(Flip::atMs)
                        .max()
                        .orElse(Math.min(state.lastPingMs(), System.currentTimeMillis()));
        Set<UUID> channels = new HashSet<>();
        database.query(
                "SELECT c.code FROM api_channel_checks a JOIN "
                        + "api_channel c ON c.id = a.channel_id WHERE a.check_id = ?",
                row -> channels.add(row.uuid("code")),
                id);
        return new ImportedCheck(
                check.uuid(),
                check.project(),
                check.badgeKey(),
                check.createdMs(),
                check.settings(),
                new CheckState(
                        state.status(),
                        count,
                        state.lastPingMs(),
                        lastSuccessMs,
                        Millis.NONE,
                        state.run(),
                        state.lastDurationMs(),
                        pings.isEmpty()
                                ? Ping.NO_EXIT_STATUS
                                : pings.get(0).ping().exitStatus(),
                        downSinceMs,
                        Extras.NONE),
                pings,
                flips,
                channels);
    }

    private List<LoggedPing> pings(long checkId, long count, int kept) {
        List<LoggedPing> read = new ArrayList<>();
        AtomicLong bodyBytes = new AtomicLong();
        database.query(
                "SELECT * FROM api_ping WHERE owner_id = ? ORDER BY id DESC LIMIT ?",
                row -> {
                    byte[] body = row.bytes("body_raw");
                    boolean fits = bodyBytes.addAndGet(body.length) <= BODY_BYTES_PER_CHECK_MAX;
                    bodiesLeftOut += (body.length > 0 ? !fits : row.number("object_size", 0) > 0) ? 1 : 0;
                    Ping ping = ping(row, fits && body.length > 0 ? BodyKeeper.cut(body) : new byte[0]);
                    return read.add(
                            new LoggedPing(row.number("n", 0), row.timeMs("created"), ping, ping.body().length > 0));
                },
                checkId,
                kept);
        // Old rows have no number, and pings that came together may have theirs in the other order, or the same one.
        read.sort(Comparator.comparingLong(LoggedPing::number).reversed());
        List<LoggedPing> log = new ArrayList<>(read.size());
        long number = Math.max(
                        Math.max(count, read.size()),
                        read.isEmpty() ? 0 : read.get(0).number())
                + 1;
        for (LoggedPing logged : read) {
            number = Math.max(
                    read.size() - log.size(), logged.number() > 0 ? Math.min(logged.number(), number - 1) : number - 1);
            log.add(new LoggedPing(number, logged.atMs(), logged.ping(), logged.hasBody()));
        }
        return log;
    }

    private static Ping ping(SourceDatabase.Values row, byte[] body) throws SQLException {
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

    private List<Flip> flips(long checkId, List<LoggedPing> pings, long count, long graceMs) {
        List<Flip> flips = new ArrayList<>();
        database.query(
                "SELECT * FROM api_flip WHERE owner_id = ? ORDER BY id",
                row -> {
                    long atMs = row.timeMs("created");
                    Flip.Reason reason =
                            switch (row.has("reason") ? row.text("reason") : "") {
                                case "timeout" -> Flip.Reason.MISSED;
                                case "fail" -> Flip.Reason.FAIL;
                                default -> Flip.Reason.NONE;
                            };
                    long pingsBefore = count
                            - pings.stream().filter(ping -> ping.atMs() > atMs).count();
                    return flips.add(new Flip(
                            atMs,
                            Columns.named(Status.class, row.text("old_status")),
                            Columns.named(Status.class, row.text("new_status")),
                            reason,
                            reason == Flip.Reason.MISSED ? atMs - graceMs : Millis.NONE,
                            pingsBefore));
                },
                checkId);
        return flips;
    }
}
