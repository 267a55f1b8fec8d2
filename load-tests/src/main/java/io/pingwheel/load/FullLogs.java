package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Servers whose checks have full logs, so that each new ping pays for dropping an old one. Sending a hundred pings to a
 * million checks would take an hour. So ten checks really get 100 to 109 pings, and SQL copies their rows to the rest, of
 * which a tenth is then about to turn a page at any time. The data is kept from one scenario to the next.
 */
final class FullLogs implements AutoCloseable {
    private static final int MODELS = 10;
    private static final int PINGS_KEPT = 100;
    private static final String COPY =
            """
            CREATE TEMPORARY TABLE copies AS
                SELECT c.id, m.id AS model FROM checks c JOIN (SELECT id FROM checks ORDER BY id LIMIT 10) AS m
                ON m.id % 10 = c.id % 10
                WHERE c.id <> m.id;
            INSERT INTO ping_pages SELECT id, last_number, pings FROM copies JOIN ping_pages ON check_id = model
            ORDER BY last_number, id;
            UPDATE check_states s
            SET (status, ping_count, last_ping_ms, last_success_ms, due_ms, late_from_ms, down_from_ms, recent_pings)
                = (m.status, m.ping_count, m.last_ping_ms, m.last_success_ms, m.due_ms, m.late_from_ms, m.down_from_ms,
                m.recent_pings)
            FROM copies JOIN check_states m ON m.check_id = model WHERE s.check_id = copies.id""";

    private final Map<String, Target> byName = new HashMap<>();

    /** Closing the result stops the server and keeps its data. A server that was given has its logs as they are. */
    Target open(Bench bench, String name, int count, IntFunction<JsonObject> check, String... jvmOptions)
            throws IOException, InterruptedException {
        Target target = byName.get(name);
        if (target == null) {
            target = bench.openTarget(jvmOptions);
            byName.put(name, target);
            target.populate(count, check);
            if (bench.running() == null) {
                fill(target);
            }
        }
        return bench.running() == null ? target.restarted() : target;
    }

    private static void fill(Target target) throws IOException, InterruptedException {
        System.err.println("Filling the logs");
        List<Check> models =
                target.checks().subList(0, Math.min(MODELS, target.checks().size()));
        for (int i = 0; i < models.size(); i++) {
            for (int ping = 0; ping < PINGS_KEPT + i; ping++) {
                target.ping(models.get(i));
                target.api().pingTimes(models.get(i));
            }
        }
        Tables tables = target.process().tables();
        if (!Poll.until(Duration.ofMinutes(5), () -> tables.number("SELECT count(*) FROM check_changes") == 0)) {
            throw new BenchmarkFailure("the evaluator did not take up the new checks");
        }
        tables.run(COPY, "VACUUM ANALYZE");
    }

    @Override
    public void close() {
        byName.values().forEach(Target::close);
    }
}
