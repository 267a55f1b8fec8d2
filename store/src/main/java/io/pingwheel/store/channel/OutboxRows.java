package io.pingwheel.store.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.format.JobReport;
import io.pingwheel.store.format.PingLogFormat;
import io.pingwheel.store.format.RulesFormat;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads rows of the outbox, either whole or briefly. A brief one has what a digest and the delivery log need. */
final class OutboxRows {
    static final String BRIEF =
            """
            id, coalesce(copied_check_id, check_id), alert_id, attempts,
            coalesce(extract(epoch FROM now() - first_attempt_at) * 1000, 0)::bigint, alert, check_uuid, check_name, recipient""";

    static final String WHOLE =
            BRIEF + ", check_slug, check_tags, check_description, check_rules::text, output, pings, dependants";

    /** The size of a row, with 300 for its fixed columns and index entries. It reads no large value. */
    static final String BYTES =
            """
            (300 + octet_length(alert) + octet_length(check_name) + octet_length(check_slug) + octet_length(check_tags)
             + octet_length(check_description) + pg_column_size(check_rules) + coalesce(octet_length(output), 0)
             + coalesce(octet_length(pings), 0) + coalesce(pg_column_size(dependants), 0))""";

    private OutboxRows() {}

    static Outbox.Entry brief(Row row) {
        return entry(
                row, new CheckSettings(row.getString(7), "", "", "", CheckRules.DEFAULT), "", Outbox.Background.NONE);
    }

    static Outbox.Entry whole(Row row) {
        CheckRules rules = RulesFormat.decodeOrDefault(row.getLong(1), row.getString(12));
        Buffer body = row.getBuffer(13);
        return entry(
                row,
                new CheckSettings(row.getString(7), row.getString(9), row.getString(10), row.getString(11), rules),
                body == null ? "" : output(body.getBytes()),
                background(row.getBuffer(14), row.getArrayOfStrings(15)));
    }

    private static Outbox.Entry entry(Row row, CheckSettings settings, String output, Outbox.Background background) {
        return new Outbox.Entry(
                row.getLong(0),
                row.getLong(1),
                row.getUUID(2),
                row.getInteger(3),
                row.getLong(4),
                AlertFormat.decode(row.getString(5)),
                row.getUUID(6),
                settings,
                output,
                background,
                row.getString(8));
    }

    private static Outbox.Background background(@Nullable Buffer pings, String @Nullable [] dependants) {
        return new Outbox.Background(
                pings == null ? List.of() : PingLogFormat.decode(pings.getBytes()),
                dependants == null ? 0 : Integer.parseInt(dependants[0]),
                dependants == null ? List.of() : List.of(dependants).subList(1, dependants.length));
    }

    private static String output(byte[] body) {
        String message = JobReport.read(body).message();
        return Text.end(
                Text.readable(message.isEmpty() ? new String(body, UTF_8) : message)
                        .stripTrailing(),
                Outbox.OUTPUT_LENGTH_MAX);
    }
}
