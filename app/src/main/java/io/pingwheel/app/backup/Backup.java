package io.pingwheel.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.Disk;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.Installation;
import io.pingwheel.store.postgres.TableCopy;
import io.pingwheel.store.stream.RedisStreams;
import io.pingwheel.store.stream.StreamCopy;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes a backup without pausing the server.
 *
 * <p>The streams are copied first and PostgreSQL's snapshot is taken after. An entry is trimmed only once it is
 * committed, so each ping that was acknowledged before the start is in one of the two. One that is in both lies before
 * its shard's stored position, and is not applied again.
 */
public final class Backup {
    private final CommandDatabases databases;
    private final ZipOutputStream zip;
    private final DataOutputStream out;

    private Backup(CommandDatabases databases, ZipOutputStream zip) {
        this.databases = databases;
        this.zip = zip;
        out = new DataOutputStream(new BufferedOutputStream(zip, 1 << 16));
        zip.setLevel(Deflater.BEST_SPEED);
    }

    /** Replaces the file only with a complete backup. Gives a line for the operator. */
    public static String write(Settings.Storage storage, Path file) {
        requireEmbedded(storage);
        Path target = file.toAbsolutePath().normalize();
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new StartException(target + " is not a regular file; name the file to write");
        }
        try (CommandDatabases databases = new CommandDatabases(storage)) {
            databases.reach();
            Installation installation = databases
                    .installation()
                    .orElseThrow(() ->
                            new StartException("Pingwheel has not finished its first start; there is no data yet"));
            Optional<String> key = generatedKey(storage, databases);
            // A temporary file is private from its first moment.
            Path draft = Files.createTempFile(target.getParent(), target.getFileName() + ".", ".draft");
            databases.<AutoCloseable>closeLater(() -> () -> Files.deleteIfExists(draft));
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                new Backup(databases, zip).fill(installation, key);
            }
            Disk.syncTree(draft);
            Disk.publish(draft, target);
            return "Wrote " + target + ". "
                    + (key.isPresent()
                            ? "It holds the secret key, so keep it private."
                            : "It does not hold " + Setting.SECRET_KEY.variable() + ", which a restore will need.");
        } catch (IOException e) {
            throw new StartException("cannot write " + target + " (" + Disk.reason(e) + ")");
        } catch (SQLException e) {
            throw new StartException(
                    "no backup was written: PostgreSQL cannot be read (" + FailureLog.describe(e) + ")");
        }
    }

    static void requireEmbedded(Settings.Storage storage) {
        if (storage.databaseUrl().isPresent() || storage.redisUrl().isPresent()) {
            throw (storage.databaseUrl().isPresent() ? Setting.DATABASE_URL : Setting.REDIS_URL)
                    .problem(
                            "backup and restore are for the embedded databases; with your own, use their tools, such as pg_dump");
        }
    }

    /** A generated key that the operator has replaced with their own would only mislead a restore. */
    private static Optional<String> generatedKey(Settings.Storage storage, CommandDatabases databases) {
        return DataFolder.findSecret(storage.dataDir(), DataFolder.SECRET_KEY)
                .filter(key -> databases.secretKey().equals(Optional.of(key)))
                .filter(key -> mayOpenChannels(databases, key));
    }

    private static boolean mayOpenChannels(CommandDatabases databases, String key) {
        try {
            return databases.opensChannels(key);
        } catch (StartException e) {
            // This release may be unable to read an earlier schema's channels. Keeping the key is the safe side.
            return true;
        }
    }

    private void fill(Installation installation, Optional<String> key) throws IOException, SQLException {
        Instant takenAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        begin(Archive.MARK);
        out.write(Archive.VERSION.getBytes(UTF_8));
        Map<Integer, StreamId> ends =
                databases.call((sql, redis) -> new RedisStreams(redis, installation).ends(installation.shards()));
        for (int shard : installation.shards()) {
            begin(Archive.streamMember(shard));
            copyStream(installation, shard, ends.getOrDefault(shard, new StreamId(0, 0)));
        }
        try (TableCopy copy = TableCopy.reading(databases.databaseUrl())) {
            List<TableCopy.Table> tables = copy.tables();
            for (TableCopy.Table table : tables) {
                begin(Archive.tableMember(table));
                copy.copyOut(table, out);
            }
            begin(Archive.MANIFEST);
            out.write(new Manifest(takenAt, copy.schemaVersion(), tables, copy.sequences(), key).encode());
        }
        out.flush();
    }

    private void copyStream(Installation installation, int shard, StreamId end) throws IOException {
        StreamId reached = new StreamId(0, 0);
        while (reached.compareTo(end) < 0) {
            StreamId after = reached;
            List<StreamStore.Raw> page =
                    databases.call((sql, redis) -> new StreamCopy(redis, installation).page(shard, after, end));
            for (StreamStore.Raw entry : page) {
                Archive.writeEntry(out, entry);
            }
            reached = page.isEmpty() ? end : page.get(page.size() - 1).id();
        }
    }

    private void begin(String member) throws IOException {
        out.flush();
        zip.putNextEntry(new ZipEntry(member));
    }
}
