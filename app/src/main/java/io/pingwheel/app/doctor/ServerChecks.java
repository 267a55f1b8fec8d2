package io.pingwheel.app.doctor;

import io.pingwheel.app.databases.Databases;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.core.Words;
import io.pingwheel.store.Trouble;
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
record ServerChecks(Databases databases) {
    private static final int POSTGRES_VERSION_MIN = 15;
    private static final int REDIS_VERSION_MIN = 7;
    private static final long SKEW_MS_WARN = 1000;
    private static final long SKEW_MS_FAIL = 30_000;

    List<Finding> postgres() {
        PostgresFacts facts = databases.call((sql, redis) -> PostgresFacts.read(sql));
        String server = "version " + facts.majorVersion() + " at " + databases.databaseUrl();
        Finding usable = Finding.ok("PostgreSQL", server);
        if (facts.majorVersion() < POSTGRES_VERSION_MIN) {
            usable = Finding.fail("PostgreSQL", server + "; upgrade to " + POSTGRES_VERSION_MIN + " or later");
        } else if (facts.readOnly()) {
            usable = Finding.fail("PostgreSQL", server + " is read-only; name the primary");
        }
        return List.of(
                usable,
                facts.switchedOff().isEmpty()
                        ? Finding.ok("PostgreSQL durability", "commits reach the disk")
                        : Finding.warn(
                                "PostgreSQL durability",
                                "a crash can lose pings and alerts; switch on "
                                        + String.join(", ", facts.switchedOff())));
    }

    List<Finding> redis() {
        List<String> problems = databases.call((sql, redis) -> RedisAudit.findings(redis));
        List<String> versions = databases.call((sql, redis) -> RedisFacts.versions(redis));
        if (versions.isEmpty()) {
            return List.of(Finding.warn(
                    "Redis", databases.redisUrl() + " answers, but hides its version and durability; allow INFO"));
        }
        String server = "version " + String.join(", ", versions) + " at " + databases.redisUrl();
        boolean old = versions.stream().anyMatch(each -> each.matches("[0-" + (REDIS_VERSION_MIN - 1) + "]\\..*"));
        List<Finding> findings = new ArrayList<>();
        findings.add(
                old
                        ? Finding.fail("Redis", server + "; upgrade to " + REDIS_VERSION_MIN + " or later")
                        : Finding.ok("Redis", server));
        problems.forEach(problem -> findings.add(Finding.warn("Redis durability", problem)));
        if (problems.isEmpty()) {
            findings.add(Finding.ok("Redis durability", "it shows no setting that loses pings"));
        }
        return findings;
    }

    /** A failure, if the schema needs a later release. */
    Optional<Finding> schemaRefusal() {
        try {
            new Schema(databases.databaseUrl()).requireUsable();
            return Optional.empty();
        } catch (LaterSchemaException e) {
            return Optional.of(Finding.fail("Schema", Trouble.describe(e)));
        } catch (SQLException e) {
            // The check of the schema meets the same failure, and reports it.
            return Optional.empty();
        }
    }

    boolean losesNotifications() {
        try {
            return ListenProbe.problem(databases.databaseUrl()).isPresent();
        } catch (SQLException e) {
            // It needs a primary, and another line says that there is none.
            return false;
        }
    }

    boolean isSchemaOlder() {
        return schemaFit() == Schema.Fit.OLDER;
    }

    Finding schema() {
        return switch (schemaFit()) {
            case CURRENT -> Finding.ok("Schema", "that of this release");
            case ABSENT -> Finding.fail("Schema", "there are no tables; check the URL, or run pingwheel serve");
            case OLDER -> Finding.warn("Schema", "that of an earlier release; pingwheel serve will migrate it");
            case NEWER ->
                Finding.warn("Schema", "that of a later release, which this one can still use; upgrade this Pingwheel");
            case ALTERED ->
                Finding.fail("Schema", "its migrations differ from this release's; use the build that made it");
        };
    }

    private Schema.Fit schemaFit() {
        try {
            return new Schema(databases.databaseUrl()).fit();
        } catch (SQLException e) {
            throw new StartException(Trouble.describe(e));
        }
    }

    Finding secretKey() {
        String variable = Setting.SECRET_KEY.variable();
        return databases
                .secretKey()
                .map(key -> databases.opensChannels(key)
                        ? Finding.ok("Secret key", "it fits the stored channels")
                        : Finding.fail(
                                "Secret key", "another key encrypted the stored channels; set " + variable + " to it"))
                .orElseGet(() -> Finding.fail("Secret key", "there is none; set " + variable + " as for the server"));
    }

    Finding postgresClock() {
        return clock(
                "PostgreSQL clock", () -> List.of(databases.<Long>call((sql, redis) -> PostgresFacts.timeMs(sql))));
    }

    /** No verdict goes by Redis's clock, so no skew of it is a failure. */
    Finding redisClock() {
        Finding skew = clock("Redis clock", () -> databases.call((sql, redis) -> RedisFacts.clocksMs(redis)));
        return skew.level() == Finding.Level.FAIL ? Finding.warn(skew.subject(), skew.text()) : skew;
    }

    /** A reading from between the question and the answer is no skew, however slow the link. */
    static Finding clock(String subject, Supplier<List<Long>> readingsMs) {
        long askedMs = System.currentTimeMillis();
        List<Long> readings = readingsMs.get();
        long aheadMs = Collections.max(readings) - System.currentTimeMillis();
        long behindMs = askedMs - Collections.min(readings);
        long skewMs = Math.max(aheadMs, behindMs);
        if (skewMs <= SKEW_MS_WARN) {
            return Finding.ok(subject, "within a second of this machine's");
        }
        String text = Words.duration(skewMs) + (aheadMs > behindMs ? " ahead of" : " behind")
                + " this machine's; run NTP on both";
        return skewMs > SKEW_MS_FAIL ? Finding.fail(subject, text) : Finding.warn(subject, text);
    }
}
