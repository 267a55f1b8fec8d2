package io.pingwheel.app.databases;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.EventLoops;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.EmbeddedRedis;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.backend.KnownServers;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.store.postgres.LaterSchemaException;
import io.pingwheel.store.postgres.Migrations;
import io.pingwheel.store.postgres.Outages;
import io.pingwheel.store.postgres.SchemaCompatibility;
import io.pingwheel.store.redis.RedisAudit;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.RedisUrl;
import io.pingwheel.store.redis.ScriptProbe;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The PostgreSQL and Redis that the settings name, started here if they are the embedded ones. */
public record DatabaseSetup(DatabaseUrl databaseUrl, RedisUrl redisUrl, SecretBox secrets) {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseSetup.class);

    /** Waiting does not help with a wrong password, certificate or scheme. */
    private static final Pattern REDIS_REFUSAL =
            Pattern.compile("(?i)WRONGPASS|NOAUTH|NOPERM|password|certific|PKIX|subject alternative|which needs redis");

    /** Servers that are ready for use. */
    public record Connected(Backend backend, SchemaCompatibility compatibility) {}

    static void requireSecretKey(Settings.Storage storage) {
        if (storage.databaseUrl().isPresent() && storage.secretKey().isEmpty()) {
            throw Setting.SECRET_KEY.problem("it is needed with your own PostgreSQL; make one with"
                    + " 'openssl rand -hex 32', and keep it with your backups");
        }
    }

    static void warnOfIgnoredParameters(Settings.Storage storage) {
        storage.redisUrl()
                .map(RedisUrl::warnings)
                .orElse(List.of())
                .forEach(warning -> LOG.warn("{}: {}", Setting.REDIS_URL.variable(), warning));
        storage.databaseUrl().ifPresent(url -> {
            String variable = Setting.DATABASE_URL.variable();
            url.warnings().forEach(warning -> LOG.warn("{}: {}", variable, warning));
            if (url.asksForStandby()) {
                LOG.warn("{}: it asks for a standby, which is ignored, since Pingwheel has to write", variable);
            }
        });
    }

    /** Runs {@code beforeStarting} once the data folder, if one is needed, is locked. */
    public static DatabaseSetup start(Settings.Storage storage, Closers closers, Runnable beforeStarting) {
        requireSecretKey(storage);
        warnOfIgnoredParameters(storage);
        Optional<DataFolder> folder =
                storage.embedsAny() ? Optional.of(closers.add(DataFolder.open(storage.dataDir()))) : Optional.empty();
        beforeStarting.run();
        DatabaseUrl databaseUrl = storage.databaseUrl()
                .orElseGet(() -> DatabaseUrl.parse(closers.add(EmbeddedPostgres.start(folder.orElseThrow()))
                        .url()));
        RedisUrl redisUrl = storage.redisUrl()
                .orElseGet(() -> RedisUrl.parse(
                        closers.add(EmbeddedRedis.start(folder.orElseThrow())).url()));
        String secretKey =
                storage.secretKey().orElseGet(() -> folder.orElseThrow().secret(DataFolder.SECRET_KEY));
        return new DatabaseSetup(databaseUrl, redisUrl, new SecretBox(secretKey));
    }

    /**
     * Checks both servers and the secret key, and brings the schema up to date. It blocks.
     *
     * @throws DatabaseAway if a server does not answer, or PostgreSQL has no primary
     */
    public Connected connect(Vertx vertx, int shardCountIfNew) {
        SchemaCompatibility compatibility;
        try {
            compatibility = Migrations.apply(databaseUrl);
        } catch (LaterSchemaException e) {
            throw new StartException(FailureLog.describe(e));
        } catch (SQLException e) {
            if (Migrations.isReadOnly(e)) {
                // The login worked, so the URL is not mistyped, and a switchover may be under way.
                throw new DatabaseAway(unusablePostgres(e), true);
            }
            throw Migrations.isAway(e) ? postgresIsAway(vertx, e) : unusablePostgres(e);
        }
        Optional<Throwable> redisFailure = withRedis(
                vertx, redis -> redis.ping().map(Optional.<Throwable>empty()).otherwise(Optional::of));
        if (redisFailure.isPresent()) {
            StartException verdict = Setting.REDIS_URL.problem(unusable("Redis", redisUrl, redisFailure.get()));
            throw REDIS_REFUSAL.matcher(FailureLog.describe(redisFailure.get())).find()
                    ? verdict
                    : new DatabaseAway(
                            verdict, whileStarting(vertx, database -> KnownServers.knows(database, redisUrl)));
        }
        Optional<String> scriptRefusal = withRedis(vertx, ScriptProbe::refusal);
        if (scriptRefusal.isPresent()) {
            throw Setting.REDIS_URL.problem("Redis at " + redisUrl + " runs no scripts for this user ("
                    + scriptRefusal.get() + "); allow EVAL, without which no ping can be taken");
        }
        withRedis(vertx, redis -> RedisAudit.findings(redis).otherwise(List.of()))
                .forEach(LOG::warn);
        whileStarting(vertx, database -> {
            RedisLink redis = new RedisLink(vertx, redisUrl);
            return KnownServers.remember(database, redis, databaseUrl, redisUrl)
                    .otherwiseEmpty()
                    .andThen(done -> redis.close());
        });
        return whileStarting(vertx, database -> Channels.verifyKey(database, secrets)
                .recover(failure -> Future.failedFuture(
                        failure instanceof SecretBox.WrongKeyException
                                ? Setting.SECRET_KEY.problem(
                                        "it is not the key that encrypted the stored channels; set that one")
                                : failure))
                .compose(verified -> InstallationRow.load(database, shardCountIfNew))
                .map(installation -> new Connected(new Backend(databaseUrl, redisUrl, installation), compatibility)));
    }

    /** Does some work on a connection of its own, and waits for it. */
    public <T> T withDatabase(Vertx vertx, Function<Database, Future<T>> work) {
        return withDatabase(vertx, work, this::unusablePostgres);
    }

    /** A switchover in the middle of a start is waited out like one before it. */
    private <T> T whileStarting(Vertx vertx, Function<Database, Future<T>> work) {
        return withDatabase(
                vertx,
                work,
                failure -> Outages.isOutage(failure) ? postgresIsAway(vertx, failure) : unusablePostgres(failure));
    }

    private <T> T withDatabase(
            Vertx vertx, Function<Database, Future<T>> work, Function<Throwable, RuntimeException> judge) {
        Future<T> outcome = EventLoops.await(vertx.getOrCreateContext(), () -> {
            Database database = new Database(vertx, databaseUrl, 1);
            Future<T> result = work.apply(database);
            return result.eventually(database::close).transform(closed -> Future.succeededFuture(result));
        });
        if (outcome.failed()) {
            throw outcome.cause() instanceof StartException verdict ? verdict : judge.apply(outcome.cause());
        }
        return outcome.result();
    }

    private DatabaseAway postgresIsAway(Vertx vertx, Throwable failure) {
        return new DatabaseAway(
                unusablePostgres(failure),
                withRedis(vertx, redis -> KnownServers.knows(redis, databaseUrl).otherwise(false)));
    }

    private StartException unusablePostgres(Throwable failure) {
        return Setting.DATABASE_URL.problem(unusable("PostgreSQL", databaseUrl, failure));
    }

    private <T> T withRedis(Vertx vertx, Function<RedisLink, Future<T>> work) {
        return EventLoops.await(vertx.getOrCreateContext(), () -> {
            RedisLink redis = new RedisLink(vertx, redisUrl);
            return work.apply(redis).andThen(done -> redis.close());
        });
    }

    private static String unusable(String server, Object address, Throwable failure) {
        return "cannot use " + server + " at " + address + " (" + FailureLog.describe(failure)
                + "); check the URL, and that the server is running";
    }
}
