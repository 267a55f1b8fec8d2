package io.pingwheel.store.check;

import io.pingwheel.core.check.Check;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the ends of pings' bodies, where the errors are, so that a page of the log stays small. */
public final class BodyEnds {
    private BodyEnds() {}

    /** The last bytes of a body, and the size of all of it. That is 0 for a body that was not kept. */
    public record End(byte[] bytes, int sizeBytes) {}

    /** By the ping's number. The pings must come from {@link CheckLog#pings}, since bodies outlive the log a little. */
    public static Future<Map<Long, End>> of(Sql sql, Check check, List<LoggedPing> pings, int bytesMax) {
        return sql.list(
                        """
                        SELECT DISTINCT ON (number) number, substring(body FROM greatest(1, length(body) - $3 + 1)), length(body)
                        FROM (SELECT number, body FROM ping_bodies WHERE check_id = $1 AND number = ANY ($2)
                              UNION ALL
                              SELECT number, body FROM kept_failures WHERE check_id = $1 AND number = ANY ($2)) AS bodies
                        WHERE body IS NOT NULL""",
                        row -> Map.entry(
                                row.getLong(0), new End(row.getBuffer(1).getBytes(), row.getInteger(2))),
                        check.id(),
                        Columns.longs(pings, LoggedPing::number),
                        bytesMax)
                .map(rows -> rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }
}
