package io.pingwheel.store.health;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What only one process can know, passed to the others through PostgreSQL. A sign counts for a few seconds after it was left.
 *
 * @param stoppages those that a process has met in its own work
 */
public record HealthSigns(boolean notifierRuns, Set<Stoppage> stoppages) {
    /** A sign lasts several times as long as the interval between a process's diagnoses. */
    static final long AGE_MS_MAX = 10_000;

    /** Tests seen_at against an age in $1. A time far in the future is from before the clock stepped back. */
    static final String IS_RECENT = "abs(extract(epoch FROM now()) - extract(epoch FROM seen_at)) * 1000 < $1::bigint";

    private static final String NOTIFIER_RUNS = "notifier_runs";

    /** Those of all processes. */
    static Future<HealthSigns> read(Sql sql) {
        return sql.list("SELECT sign FROM health_signs WHERE " + IS_RECENT, row -> row.getString(0), AGE_MS_MAX)
                .map(signs -> {
                    Set<Stoppage> stoppages = EnumSet.allOf(Stoppage.class);
                    stoppages.removeIf(stoppage -> !signs.contains(stoppage.label()));
                    return new HealthSigns(signs.contains(NOTIFIER_RUNS), stoppages);
                });
    }

    /** A sign that a crash loses is soon left again, so this does not wait for the disk. */
    public Future<Void> leave(Sql sql) {
        List<String> signs = new ArrayList<>();
        stoppages.forEach(stoppage -> signs.add(stoppage.label()));
        if (notifierRuns) {
            signs.add(NOTIFIER_RUNS);
        }
        if (signs.isEmpty()) {
            return Future.succeededFuture();
        }
        // All processes lock the rows in one order.
        signs.sort(null);
        return sql.execute(
                """
                INSERT INTO health_signs (sign) SELECT unnest($1::text[])
                ON CONFLICT (sign) DO UPDATE SET seen_at = now()
                RETURNING set_config('synchronous_commit', 'off', true)""",
                (Object) signs.toArray(String[]::new));
    }
}
