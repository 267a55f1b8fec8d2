package io.pingwheel.app.databases;

import static java.util.Objects.requireNonNull;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.EventLoops;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.EmbeddedRedis;
import io.pingwheel.embedded.RunningFolder;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.store.postgres.Schema;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.RedisUrl;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An installation's databases, for a command that runs beside the server or while it is stopped. Only {@link #prepare} migrates
 * or generates a secret key. Its methods block, and what it starts is stopped by {@link #close} or by Ctrl-C.
 */
public final class CommandDatabases implements AutoCloseable {
    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(60);

    private final Settings.Storage storage;
    private final Closers closers = new Closers();
    private final Thread hook = new Thread(this::release, "shutdown");
    private final Vertx vertx;
    private final Context context;
    private @Nullable Links links;

    private record Links(DatabaseUrl databaseUrl, Database database, RedisUrl redisUrl, RedisLink redis) {}

    /** What a command needs to write to an installation. */
    public record Prepared(Installation installation, SecretBox secrets) {}

    /** Connects to nothing yet: call {@link #attach}, {@link #reach} or {@link #startIn} next. */
    public CommandDatabases(Settings.Storage storage) {
        this.storage = storage;
        vertx = Vertx.vertx(EventLoops.options(1));
        context = vertx.getOrCreateContext();
        closers.onClose(() -> vertx.close().await(ANSWER_TIME_MAX));
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Uses databases that are running already. Gives false if one is embedded and its Pingwheel is stopped. */
    public synchronized boolean attach() {
        Optional<RunningFolder> folder = storage.embedsAny() ? RunningFolder.find(storage.dataDir()) : Optional.empty();
        if (storage.embedsAny() && folder.isEmpty()) {
            return false;
        }
        link(() -> folder.orElseThrow().databaseUrl(), () -> folder.orElseThrow()
                .redisUrl());
        return true;
    }

    /**
     * Attaches, or else starts the embedded databases of a stopped installation, whose folder it then holds. Refuses a
     * schema that needs a later release.
     */
    public synchronized void reach() {
        DatabaseSetup.warnOfIgnoredParameters(storage);
        if (!attach()) {
            if (storage.databaseUrl().isEmpty() && !DataFolder.holdsDatabase(storage.dataDir())) {
                throw Setting.DATA_DIR.problem(
                        storage.dataDir().toAbsolutePath().normalize()
                                + " holds no Pingwheel data; name the server's folder");
            }
            startIn(closeLater(() -> DataFolder.open(storage.dataDir())));
        }
        try {
            new Schema(databaseUrl()).requireUsable();
        } catch (SQLException e) {
            throw new StartException(FailureLog.describe(e));
        }
    }

    /** As {@link #reach}, but gives false where no Pingwheel has ever started. */
    public synchronized boolean reachIfInstalled() {
        if (storage.databaseUrl().isEmpty() && !DataFolder.holdsDatabase(storage.dataDir())) {
            return false;
        }
        reach();
        return call((database, redis) -> InstallationRow.exists(database));
    }

    /** Reaches the databases, and does what a start does to make them ready, a first one included. */
    public synchronized Prepared prepare() {
        DatabaseSetup.requireSecretKey(storage);
        DatabaseSetup.warnOfIgnoredParameters(storage);
        Optional<String> generated = Optional.empty();
        if (!attach()) {
            DataFolder folder = closeLater(() -> DataFolder.open(storage.dataDir()));
            startIn(folder);
            generated = storage.secretKey().or(() -> Optional.of(folder.secret(DataFolder.SECRET_KEY)));
        }
        String secretKey = generated
                .or(this::secretKey)
                .orElseThrow(() -> Setting.SECRET_KEY.problem("the server was started with one; set it here too"));
        SecretBox secrets = new SecretBox(secretKey);
        DatabaseSetup.Connected connected =
                new DatabaseSetup(databaseUrl(), redisUrl(), secrets).connect(vertx, storage.shardCount());
        return new Prepared(connected.backend().installation(), secrets);
    }

    /** Starts the embedded databases in a folder, and gives a way to stop them early. */
    public synchronized Runnable startIn(DataFolder folder) {
        Closers started = closers.add(new Closers());
        Links opened = link(
                () -> started.add(EmbeddedPostgres.start(folder)).url(),
                () -> started.add(EmbeddedRedis.start(folder)).url());
        started.onClose(() -> run(() -> {
            opened.redis().close();
            return opened.database().close();
        }));
        return started::close;
    }

    /** Opens something that is closed with this, after all that is opened later. */
    public synchronized <T extends AutoCloseable> T closeLater(Supplier<T> opener) {
        return closers.add(opener.get());
    }

    public DatabaseUrl databaseUrl() {
        return requireNonNull(links).databaseUrl();
    }

    public RedisUrl redisUrl() {
        return requireNonNull(links).redisUrl();
    }

    /** Empty until a server has finished its first start. */
    public Optional<Installation> installation() {
        return call((database, redis) -> InstallationRow.find(database));
    }

    /** The key that is set, or else the one that the server generated. */
    public Optional<String> secretKey() {
        return storage.secretKey()
                .or(() -> storage.databaseUrl().isPresent()
                        ? Optional.empty()
                        : DataFolder.findSecret(storage.dataDir(), DataFolder.SECRET_KEY));
    }

    /** Whether a key is the one that encrypted the stored channels. With no channels, any is. */
    public boolean opensChannels(String secretKey) {
        return call((database, redis) -> Channels.verifyKey(database, new SecretBox(secretKey))
                .map(true)
                .recover(failure -> failure instanceof SecretBox.WrongKeyException
                        ? Future.succeededFuture(false)
                        : Future.failedFuture(failure)));
    }

    /**
     * Runs the work on an event loop and waits for it. Without a primary it gets a standby, which is enough to read. A
     * failure becomes a {@link StartException} with its cause.
     */
    public <T> T call(BiFunction<Database, RedisLink, Future<T>> work) {
        Links open = requireNonNull(links);
        return run(() -> work.apply(open.database(), open.redis()));
    }

    @Override
    public void close() {
        release();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The process is ending, and the hook finds nothing left to do.
        }
    }

    private synchronized void release() {
        closers.close();
    }

    private Links link(Supplier<String> embeddedPostgres, Supplier<String> embeddedRedis) {
        DatabaseUrl databaseUrl = storage.databaseUrl().orElseGet(() -> DatabaseUrl.parse(embeddedPostgres.get()));
        RedisUrl redisUrl = storage.redisUrl().orElseGet(() -> RedisUrl.parse(embeddedRedis.get()));
        Links opened = run(() -> Future.succeededFuture(new Links(
                databaseUrl,
                new Database(vertx, databaseUrl.orStandby(), 1),
                redisUrl,
                new RedisLink(vertx, redisUrl))));
        links = opened;
        return opened;
    }

    private <T> T run(Supplier<Future<T>> work) {
        return EventLoops.await(context, () -> Future.succeededFuture()
                .compose(start -> work.get())
                .recover(failure -> Future.failedFuture(new StartException(FailureLog.describe(failure)))));
    }
}
