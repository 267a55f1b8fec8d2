package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.Optional;

/** The sealed secrets of accounts with two-step sign-in. */
public final class TotpSecrets {
    private TotpSecrets() {}

    public static Future<Optional<byte[]>> find(Sql sql, long userId) {
        return sql.first(
                "SELECT totp_secret FROM users WHERE id = $1 AND totp_secret IS NOT NULL",
                row -> row.getBuffer(0).getBytes(),
                userId);
    }

    /** Gives false if the account has a secret already, which stays. The step is that of the code that proved this one. */
    public static Future<Boolean> add(Sql sql, long userId, byte[] sealed, long step) {
        return sql.changesAny(
                "UPDATE users SET totp_secret = $2, totp_step = $3 WHERE id = $1 AND totp_secret IS NULL",
                userId,
                Buffer.buffer(sealed),
                step);
    }

    /** Gives false if a code of this step, or of a later one, has been used. */
    public static Future<Boolean> useStep(Sql sql, long userId, long step) {
        return sql.changesAny("UPDATE users SET totp_step = $2 WHERE id = $1 AND totp_step < $2", userId, step);
    }

    public static Future<Void> remove(Sql sql, long userId) {
        return sql.execute("UPDATE users SET totp_secret = NULL WHERE id = $1", userId);
    }
}
