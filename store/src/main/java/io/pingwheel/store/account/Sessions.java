package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Optional;

/** Sign-ins. They are in PostgreSQL, so they survive a restart and work on every replica. */
public final class Sessions {
    public static final Duration LIFE = Duration.ofDays(30);

    private Sessions() {}

    /** Gives the token for the cookie. */
    public static Future<String> open(Sql sql, long userId) {
        String token = Tokens.create();
        return sql.run(
                        """
                        WITH expired AS (DELETE FROM sessions WHERE user_id = $2 AND expires_at < now())
                        INSERT INTO sessions VALUES ($1, $2, now() + $3::bigint * interval '1 s')""",
                        Tokens.hash(token),
                        userId,
                        LIFE.toSeconds())
                .map(token);
    }

    public static Future<Optional<User>> user(Sql sql, String token) {
        return sql.first(
                "SELECT " + Users.COLUMNS
                        + " FROM sessions s JOIN users u ON u.id = s.user_id WHERE sha256 = $1 AND expires_at > now()",
                Users::user,
                Tokens.hash(token));
    }

    /** Also ends what could still become a sign-in: reset links, and sign-ins that wait for a code. */
    public static Future<Void> closeAll(Sql sql, long userId) {
        return sql.execute(
                """
                WITH links AS (DELETE FROM link_tokens WHERE purpose IN ($2, $3) AND subject = $1::bigint::text)
                DELETE FROM sessions WHERE user_id = $1::bigint""",
                userId,
                Columns.name(LinkTokens.Purpose.RESET),
                Columns.name(LinkTokens.Purpose.SECOND_STEP));
    }

    public static Future<Void> close(Sql sql, String token) {
        return sql.execute("DELETE FROM sessions WHERE sha256 = $1", Tokens.hash(token));
    }
}
