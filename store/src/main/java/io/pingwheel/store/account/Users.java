package io.pingwheel.store.account;

import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes accounts. Addresses are in lower case. */
public final class Users {
    static final String COLUMNS = "u.id, u.email, u.operator, u.zone";

    private Users() {}

    /** An account with the hash of its password, which is null if it has none. */
    public record Credentials(User user, @Nullable String passwordHash) {}

    /** What an account signs in with. One that came by single sign-on may have no password. */
    public record Factors(boolean hasPassword, boolean hasTotp) {}

    public static Future<Boolean> anyExist(Sql sql) {
        return sql.isTrue("SELECT EXISTS (SELECT FROM users)");
    }

    public static Future<Optional<Credentials>> byEmail(Sql sql, String email) {
        return sql.first(
                "SELECT " + COLUMNS + ", u.password_hash FROM users u WHERE email = $1",
                row -> new Credentials(user(row), row.getString(4)),
                email);
    }

    /** The account whose id is the subject of a valid token, which stays valid. */
    public static Future<Optional<User>> ofLink(Sql sql, LinkTokens.Purpose purpose, String token) {
        return LinkTokens.peek(sql, purpose, token)
                .compose(subject -> subject.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : sql.first(
                                "SELECT " + COLUMNS + " FROM users u WHERE id = $1",
                                Users::user,
                                Long.parseLong(subject.get())));
    }

    public static Future<Factors> factors(Sql sql, long userId) {
        return sql.one(
                "SELECT password_hash IS NOT NULL, totp_secret IS NOT NULL FROM users WHERE id = $1",
                row -> new Factors(row.getBoolean(0), row.getBoolean(1)),
                userId);
    }

    /** Also ends all the account's sign-ins. */
    public static Future<Void> setPassword(Sql transaction, long userId, String passwordHash) {
        return transaction
                .run("UPDATE users SET password_hash = $2 WHERE id = $1", userId, passwordHash)
                .compose(updated -> Sessions.closeAll(transaction, userId));
    }

    /** Stores another hash of the same password, unless that has been changed meanwhile. */
    public static Future<Void> rehash(Sql sql, long userId, String oldHash, String newHash) {
        return sql.execute(
                "UPDATE users SET password_hash = $3 WHERE id = $1 AND password_hash = $2", userId, oldHash, newHash);
    }

    public static Future<Void> setZone(Sql sql, long userId, ZoneId zone) {
        return sql.execute("UPDATE users SET zone = $2 WHERE id = $1", userId, zone.getId());
    }

    /** Gives nothing if the address has an account already. */
    public static Future<Optional<User>> create(Sql sql, String email, @Nullable String passwordHash, ZoneId zone) {
        return sql.first(
                "INSERT INTO users AS u (email, password_hash, zone) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING "
                        + COLUMNS,
                Users::user,
                email,
                passwordHash,
                zone.getId());
    }

    /** As {@link #create}, for an address that is known to be this person's. */
    public static Future<Optional<User>> createConfirmed(
            Sql sql, String email, @Nullable String passwordHash, ZoneId zone) {
        return create(sql, email, passwordHash, zone)
                .compose(created -> created.isEmpty()
                        ? Future.succeededFuture(created)
                        : sql.run(
                                        "UPDATE users SET email_confirmed = true WHERE id = $1",
                                        created.get().id())
                                .map(created));
    }

    /** Marks a new account as one from open registration, and gives it back. It does nothing if none was created. */
    public static Future<Optional<User>> markFromRegistration(Sql transaction, Optional<User> created) {
        return created.isEmpty()
                ? Future.succeededFuture(created)
                : transaction
                        .run(
                                "UPDATE users SET from_registration = true WHERE id = $1",
                                created.get().id())
                        .map(created);
    }

    public static Future<Boolean> isFromRegistration(Sql sql, long userId) {
        return sql.isTrue("SELECT EXISTS (SELECT FROM users WHERE id = $1 AND from_registration)", userId);
    }

    /** Creates the operator, who owns the projects that there are. Gives nothing if there is any account already. */
    public static Future<Optional<User>> createFirst(Sql transaction, String email, String passwordHash, ZoneId zone) {
        return transaction
                .run("SELECT FROM installation FOR UPDATE")
                .compose(locked -> transaction.first(
                        """
                        WITH u AS (
                            INSERT INTO users (email, password_hash, zone, operator)
                            SELECT $1, $2, $3, true WHERE NOT EXISTS (SELECT FROM users) RETURNING *),
                        owned AS (
                            INSERT INTO members SELECT p.id, u.id, 'owner' FROM u, projects p)
                        SELECT %s FROM u"""
                                .formatted(COLUMNS),
                        Users::user,
                        email,
                        passwordHash,
                        zone.getId()));
    }

    static User user(Row row) {
        return new User(
                row.getLong(0),
                row.getString(1),
                row.getBoolean(2),
                Zones.find(row.getString(3)).orElse(Timing.DEFAULT.zone()));
    }
}
