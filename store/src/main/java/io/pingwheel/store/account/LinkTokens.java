package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Optional;

/** The secrets in links that work once, and only for a while. */
public final class LinkTokens {
    private static final String IS_VALID = "sha256 = $1 AND purpose = $2 AND expires_at > now()";

    private LinkTokens() {}

    /** What a link is for. */
    public enum Purpose {
        /** Creates the first account. It has no subject. */
        SETUP,
        /** Sets the password of the account whose id is the subject. */
        RESET,
        /** In a cookie: the account whose id is the subject has passed the first step of signing in. */
        SECOND_STEP,
        /** Creates an account for the address that is the subject. */
        SIGN_UP
    }

    /** Gives the token. */
    public static Future<String> issue(Sql sql, Purpose purpose, String subject, Duration life) {
        String token = Tokens.create();
        return sql.run(
                        """
                        WITH expired AS (DELETE FROM link_tokens WHERE expires_at < now())
                        INSERT INTO link_tokens VALUES ($1, $2, $3, now() + $4::bigint * interval '1 s')""",
                        Tokens.hash(token),
                        Columns.name(purpose),
                        subject,
                        life.toSeconds())
                .map(token);
    }

    /** The subject of a valid token, which stays valid. */
    public static Future<Optional<String>> peek(Sql sql, Purpose purpose, String token) {
        return subject(sql, "SELECT subject FROM link_tokens WHERE " + IS_VALID, purpose, token);
    }

    /** The subject of a valid token, which is used up. */
    public static Future<Optional<String>> redeem(Sql sql, Purpose purpose, String token) {
        return subject(sql, "DELETE FROM link_tokens WHERE " + IS_VALID + " RETURNING subject", purpose, token);
    }

    private static Future<Optional<String>> subject(Sql sql, String statement, Purpose purpose, String token) {
        return sql.first(statement, row -> row.getString(0), Tokens.hash(token), Columns.name(purpose));
    }
}
