package io.pingwheel.store.channel;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.UUID;

/** The mails that the relay has yet to take: to owners about their channels, and to operators about the self-check. */
public final class OwnerMails {
    /** Longer than an attempt can take. */
    private static final long LEASE_MS = 30_000;

    private final Sql sql;

    /**
     * One mail to one person.
     *
     * @param about empty in a mail about the self-check
     * @param attempts how many have begun, this one included
     */
    public record Waiting(UUID id, String address, Alert alert, Optional<About> about, int attempts, long waitedMs) {}

    /** The channel that a mail tells of. */
    public record About(Channel channel, UUID projectUuid, ChannelProject project) {}

    public OwnerMails(Sql sql) {
        this.sql = sql;
    }

    /** Takes a mail that is due. It falls due again by itself if its taker dies. */
    public Future<Optional<Waiting>> claim() {
        return sql.first(
                """
                WITH m AS (
                    UPDATE owner_mails SET due_at = now() + $1::bigint * interval '1 ms', attempts = attempts + 1
                    WHERE id = (SELECT id FROM owner_mails WHERE due_at <= now() ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
                    RETURNING *)
                SELECT %s, %s, m.id AS mail_id, u.email, m.alert, p.uuid AS project_uuid, m.attempts,
                       (extract(epoch FROM now() - m.created_at) * 1000)::bigint AS waited_ms
                FROM m JOIN users u ON u.id = m.user_id
                LEFT JOIN channels ch ON ch.id = m.channel_id LEFT JOIN projects p ON p.id = ch.project_id"""
                        .formatted(Channels.COLUMNS, ChannelProject.COLUMNS),
                row -> new Waiting(
                        row.getUUID("mail_id"),
                        row.getString("email"),
                        AlertFormat.decode(row.getString("alert")),
                        Optional.ofNullable(row.getUUID("project_uuid"))
                                .map(project -> new About(Channels.channel(row), project, ChannelProject.read(row))),
                        row.getInteger("attempts"),
                        row.getLong("waited_ms")),
                LEASE_MS);
    }

    public Future<Void> putOff(Waiting mail, long delayMs) {
        return sql.execute(
                "UPDATE owner_mails SET due_at = now() + $2::bigint * interval '1 ms' WHERE id = $1",
                mail.id(),
                delayMs);
    }

    public Future<Void> remove(Waiting mail) {
        return sql.execute("DELETE FROM owner_mails WHERE id = $1", mail.id());
    }
}
