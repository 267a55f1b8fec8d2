package io.pingwheel.app.doctor;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.core.Words;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.postgres.LaterSchemaException;
import io.pingwheel.store.postgres.ListenProbe;
import io.pingwheel.store.postgres.PostgresFacts;
import io.pingwheel.store.postgres.Schema;
import io.pingwheel.store.redis.RedisAudit;
import io.pingwheel.store.redis.RedisFacts;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The checks of PostgreSQL and Redis themselves. */
record ServerChecks(CommandDatabases databases) {
    private static final int POSTGRES_VERSION_MIN = 15;
    private static final int REDIS_VERSION_MIN = 7;
    private static final long SKEW_MS_WARN = 1000;
    private static final long SKEW_MS_FAIL = 30_000;

    List<DoctorFinding> postgres() {
        PostgresFacts facts = databases.call((sql, redis) -> PostgresFacts.read(sql));
        String server = "version " + facts.majorVersion() + " at " + databases.databaseUrl();
        DoctorFinding usable = DoctorFinding.ok("PostgreSQL", server);
        if (facts.majorVersion() < POSTGRES_VERSION_MIN) {
            usable = DoctorFinding.fail("PostgreSQL", server + "; upgrade to " + POSTGRES_VERSION_MIN + " or later");
        } else if (facts.readOnly()) {
            usable = DoctorFinding.fail("PostgreSQL", server + " is read-only; name the primary");
        }
        return List.of(
                usable,
                facts.switchedOff().isEmpty()
                        ? DoctorFinding.ok("PostgreSQL durability", "commits reach the disk")
                        : DoctorFinding.warn(
                                "PostgreSQL durability",
                                "a crash can lose pings and alerts; switch on "
                                        + String.join(", ", facts.switchedOff())));
    }

    List<DoctorFinding> redis() {
        List<String> problems = databases.call((sql, redis) -> RedisAudit.findings(redis));
        List<String> versions = databases.call((sql, redis) -> RedisFacts.versions(redis));
        if (versions.isEmpty()) {
            return List.of(DoctorFinding.warn(
                    "Redis", databases.redisUrl() + " answers, but hides its version and durability; allow INFO"));
        }
        String server = "version " + String.join(", ", versions) + " at " + databases.redisUrl();
        boolean old = versions.stream().anyMatch(each -> each.matches("[0-" + (REDIS_VERSION_MIN - 1) + "]\\..*"));
        List<DoctorFinding> findings = new ArrayList<>();
        findings.add(
                old
                        ? DoctorFinding.fail("Redis", server + "; upgrade to " + REDIS_VERSION_MIN + " or later")
                        : DoctorFinding.ok("Redis", server));
        problems.forEach(problem -> findings.add(DoctorFinding.warn("Redis durability", problem)));
        if (problems.isEmpty()) {
            findings.add(DoctorFinding.ok("Redis durability", "it shows no setting that loses pings"));
        }
        return findings;
    }

    /** A failure, if the schema needs a later release. */
    Optional<DoctorFinding> schemaRefusal() {
        try {
            new Schema(databases.databaseUrl()).requireUsable();
            return Optional.empty();
        } catch (LaterSchemaException e) {
            return Optional.of(DoctorFinding.fail("Schema", FailureLog.describe(e)));
        } catch (SQLException e) {
            // The check of the schema meets the same failure, and reports it.
            return Optional.empty();
        }
    }

    boolean losesNotifications() {
        try {
            return ListenProbe.problem(databases.databaseUrl()).isPresent();
        } catch (SQLException e) {
            // This check needs a primary, and another line already says that there is none.
            return false;
        }
    }

    boolean isSchemaOlder() {
        return schemaFit() == Schema.Fit.OLDER;
    }

    DoctorFinding schema() {
        return switch (schemaFit()) {
            case CURRENT -> DoctorFinding.ok("Schema", "that of this release");
            case ABSENT -> DoctorFinding.fail("Schema", "there are no tables; check the URL, or run pingwheel serve");
            case OLDER -> DoctorFinding.warn("Schema", "that of an earlier release; pingwheel serve will migrate it");
            case NEWER ->
                DoctorFinding.warn(
                        "Schema", "that of a later release, which this one can still use; upgrade this Pingwheel");
            case ALTERED ->
                DoctorFinding.fail("Schema", "its migrations differ from this release's; use the build that made it");
        };
    }

    private Schema.Fit schemaFit() {
        try {
            return new Schema(databases.databaseUrl()).fit();
        } catch (SQLException e) {
            throw new StartException(FailureLog.describe(e));
        }
    }

    DoctorFinding secretKey() {
        String variable = Setting.SECRET_KEY.variable();
        return databases
                .secretKey()
                .map(key -> databases.opensChannels(key)
                        ? DoctorFinding.ok("Secret key", "it fits the stored channels")
                        : DoctorFinding.fail(
                                "Secret key", "another key encrypted the stored channels; set " + variable + " to it"))
                .orElseGet(() ->
                        DoctorFinding.fail("Secret key", "there is none; set " + variable + " as for the server"));
    }

    DoctorFinding postgresClock() {
        return clock(
                "PostgreSQL clock", () -> List.of(databases.<Long>call((sql, redis) -> PostgresFacts.timeMs(sql))));
    }

    /** No deadline is judged by Redis's clock alone, so its skew is never a failure. */
    DoctorFinding redisClock() {
        DoctorFinding skew = clock("Redis clock", () -> databases.call((sql, redis) -> RedisFacts.clocksMs(redis)));
        return skew.level() == DoctorFinding.Level.FAIL ? DoctorFinding.warn(skew.subject(), skew.text()) : skew;
    }

    /** A reading from between the question and the answer is no skew, however slow the link. */
    static DoctorFinding clock(String subject, Supplier<List<Long>> readingsMs) {
        long askedMs = System.currentTimeMillis();
        List<Long> readings = readingsMs.get();
        long aheadMs = Collections.max(readings) - System.currentTimeMillis();
        long behindMs = askedMs - Collections.min(readings);
        long skewMs = Math.max(aheadMs, behindMs);
        if (skewMs <= SKEW_MS_WARN) {
            return DoctorFinding.ok(subject, "within a second of this machine's");
        }
        String text = Words.duration(skewMs) + (aheadMs > behindMs ? " ahead of" : " behind")
                + " this machine's; run NTP on both";
        return skewMs > SKEW_MS_FAIL ? DoctorFinding.fail(subject, text) : DoctorFinding.warn(subject, text);
    }
}
