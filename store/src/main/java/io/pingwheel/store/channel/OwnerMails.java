package io.pingwheel.store.channel;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.UUID;

/** The mails to owners about failing and disabled channels that the relay has yet to take. */
public final class OwnerMails {
    /** Longer than an attempt can take. */
    private static final long LEASE_MS = 30_000;

    private final Sql sql;

    /**
     * One mail to one owner.
     *
     * @param attempts how many have begun, this one included
     */
    public record Waiting(
            UUID id,
            String address,
            Alert alert,
            Channel channel,
            UUID projectUuid,
            ChannelProject project,
            int attempts,
            long waitedMs) {}

    public OwnerMails(Sql sql) {
        this.sql = sql;
    }

    /** Takes a mail that is due. It falls due again by itself if its taker dies. */
    public Future<Optional<Waiting>> claim() {
        return sql.first(
                """
                UPDATE owner_mails m SET due_at = now() + $1::bigint * interval '1 ms', attempts = attempts + 1
                FROM users u, channels ch JOIN projects p ON p.id = ch.project_id
                WHERE m.id = (SELECT id FROM owner_mails WHERE due_at <= now() ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
                  AND u.id = m.user_id AND ch.id = m.channel_id
                RETURNING %s, %s, m.id AS mail_id, u.email, m.alert, p.uuid AS project_uuid, m.attempts,
                          (extract(epoch FROM now() - m.created_at) * 1000)::bigint AS waited_ms"""
                        .formatted(Channels.COLUMNS, ChannelProject.COLUMNS),
                row -> new Waiting(
                        row.getUUID("mail_id"),
                        row.getString("email"),
                        AlertFormat.decode(row.getString("alert")),
                        Channels.channel(row),
                        row.getUUID("project_uuid"),
                        ChannelProject.read(row),
                        row.getInteger("attempts"),
                        row.getLong("waited_ms")),
                LEASE_MS);
    }

    public Future<Void> putOff(Waiting mail, long delayMs) {
        return sql.run(
                        "UPDATE owner_mails SET due_at = now() + $2::bigint * interval '1 ms' WHERE id = $1",
                        mail.id(),
                        delayMs)
                .mapEmpty();
    }

    public Future<Void> remove(Waiting mail) {
        return sql.run("DELETE FROM owner_mails WHERE id = $1", mail.id()).mapEmpty();
    }
}
