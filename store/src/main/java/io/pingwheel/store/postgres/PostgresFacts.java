package io.pingwheel.store.postgres;

import io.vertx.core.Future;
import java.util.List;

/**
 * What PostgreSQL says about itself.
 *
 * @param switchedOff the settings that durability needs and that are off
 */
public record PostgresFacts(int majorVersion, boolean readOnly, List<String> switchedOff) {
    public static Future<PostgresFacts> read(Sql sql) {
        return sql.one(
                """
                SELECT current_setting('server_version_num')::integer / 10000,
                       current_setting('transaction_read_only')::boolean,
                       ARRAY(SELECT name FROM pg_settings
                             WHERE name IN ('fsync', 'synchronous_commit', 'full_page_writes') AND setting = 'off')""",
                row -> new PostgresFacts(row.getInteger(0), row.getBoolean(1), List.of(row.getArrayOfStrings(2))));
    }

    public static Future<Long> timeMs(Sql sql) {
        return sql.one("SELECT (extract(epoch FROM clock_timestamp()) * 1000)::bigint", row -> row.getLong(0));
    }
}
