package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Optional;

/** Ties accounts to the people that an OpenID Connect provider knows. An account has at most one. */
public final class Identities {
    private Identities() {}

    public static Future<Optional<User>> user(Sql sql, String issuer, String subject) {
        return sql.first(
                "SELECT " + Users.COLUMNS + " FROM users u WHERE oidc_issuer = $1 AND oidc_subject = $2",
                Users::user,
                issuer,
                subject);
    }

    public static Future<Boolean> isInvited(Sql sql, String email) {
        return sql.isTrue("SELECT EXISTS (SELECT FROM invitations WHERE email = $1 AND expires_at > now())", email);
    }

    /**
     * Gives false if the account belongs to another subject of this issuer. Whoever made an account without confirming its
     * address may have been somebody else, and so loses its password and sign-ins. An operator is taken at their word.
     */
    public static Future<Boolean> bind(Sql transaction, long userId, String issuer, String subject) {
        return transaction
                .first(
                        """
                        UPDATE users SET oidc_issuer = $2, oidc_subject = $3, email_confirmed = true,
                            password_hash = CASE WHEN email_confirmed OR operator THEN password_hash END
                        WHERE id = $1 AND (oidc_issuer IS DISTINCT FROM $2 OR oidc_subject = $3)
                        RETURNING password_hash IS NULL""",
                        row -> row.getBoolean(0),
                        userId,
                        issuer,
                        subject)
                .compose(passwordless -> passwordless.orElse(false)
                        ? Sessions.closeAll(transaction, userId).map(true)
                        : Future.succeededFuture(passwordless.isPresent()));
    }
}
