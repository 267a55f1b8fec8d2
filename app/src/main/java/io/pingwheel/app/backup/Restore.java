package io.pingwheel.app.backup;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.Disk;
import io.pingwheel.embedded.Staging;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.Installation;
import io.pingwheel.store.backend.ClusterState;
import io.pingwheel.store.postgres.Migrations;
import io.pingwheel.store.postgres.Schema;
import io.pingwheel.store.postgres.TableCopy;
import io.pingwheel.store.stream.StreamCopy;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fills an empty data folder from a backup, completely or not at all. */
public final class Restore {
    private final CommandDatabases databases;
    private final Archive archive;

    private Restore(CommandDatabases databases, Archive archive) {
        this.databases = databases;
        this.archive = archive;
    }

    /** Gives a line for the operator. */
    public static String from(Path file, Settings.Storage storage) {
        Backup.requireEmbedded(storage);
        try (Archive archive = Archive.open(file);
                CommandDatabases databases = new CommandDatabases(storage)) {
            Manifest manifest = archive.manifest();
            DataFolder folder = databases.closeLater(() -> DataFolder.open(storage.dataDir()));
            Staging staging = databases.closeLater(() -> new Staging(folder));
            String key = storage.secretKey()
                    .or(manifest::secretKey)
                    .orElseThrow(() -> Setting.SECRET_KEY.problem(
                            "the backup holds no generated key; set the one that the server ran with"));
            manifest.secretKey().ifPresent(generated -> staging.draft().storeSecret(DataFolder.SECRET_KEY, generated));
            Runnable stop = databases.startIn(staging.draft());
            Restore restore = new Restore(databases, archive);
            restore.loadTables(manifest);
            restore.loadStreams();
            if (!databases.opensChannels(key)) {
                throw Setting.SECRET_KEY.problem(
                        "it is not the key that encrypted the backup's channels; set that one");
            }
            stop.run();
            staging.publish();
            return "Restored the backup of " + manifest.takenAt() + " to " + folder.path()
                    + ". Start it with pingwheel serve.";
        } catch (IOException e) {
            throw new StartException("nothing was restored: " + file + " cannot be read (" + Disk.reason(e) + ")");
        } catch (SQLException e) {
            throw new StartException(
                    "nothing was restored: " + file + " cannot be loaded (" + FailureLog.describe(e) + ")");
        }
    }

    /** The rows go into the schema that they came from, and then through any later migrations. */
    private void loadTables(Manifest manifest) throws IOException, SQLException {
        if (!new Schema(databases.databaseUrl()).migrateTo(manifest.schemaVersion())) {
            throw new StartException("the backup has the schema of a later release; restore it with that release");
        }
        try (TableCopy copy = TableCopy.writing(databases.databaseUrl())) {
            for (TableCopy.Table table : manifest.tables()) {
                try (InputStream rows = archive.member(Archive.tableMember(table))) {
                    copy.copyIn(table, rows);
                }
            }
            for (Map.Entry<String, Long> sequence : manifest.sequences().entrySet()) {
                copy.setSequence(sequence.getKey(), sequence.getValue());
            }
            copy.commit();
        }
        Migrations.apply(databases.databaseUrl());
    }

    private void loadStreams() throws IOException {
        Installation installation = databases.installation().orElseThrow();
        List<ClusterState.Shard> shards =
                databases.call((sql, redis) -> new ClusterState(sql, redis, installation).shards());
        for (ClusterState.Shard shard : shards) {
            databases.call((sql, redis) -> new StreamCopy(redis, installation).beginAt(shard.id(), shard.position()));
            try (DataInputStream in = archive.member(Archive.streamMember(shard.id()))) {
                appendAll(installation, shard, in);
            }
        }
    }

    private void appendAll(Installation installation, ClusterState.Shard shard, DataInputStream in) throws IOException {
        while (true) {
            List<StreamStore.Raw> page = nextPage(in, shard.position());
            if (page.isEmpty()) {
                return;
            }
            databases.call((sql, redis) -> new StreamCopy(redis, installation).append(shard.id(), page));
        }
    }

    private static List<StreamStore.Raw> nextPage(DataInputStream in, StreamId applied) throws IOException {
        List<StreamStore.Raw> page = new ArrayList<>();
        while (page.size() < StreamCopy.PAGE_ENTRIES) {
            Optional<StreamStore.Raw> entry = Archive.readEntry(in);
            if (entry.isEmpty()) {
                break;
            }
            entry.filter(each -> each.id().compareTo(applied) > 0).ifPresent(page::add);
        }
        return page;
    }
}
