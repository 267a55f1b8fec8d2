package io.pingwheel.embedded.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;

/** A real standby, which streams from an embedded PostgreSQL until it is promoted. */
public final class Standby implements AutoCloseable {
    private static final int PORT_LINE = 3;

    private final DataFolder folder;
    private final CompletableFuture<EmbeddedPostgres> promoted = new CompletableFuture<>();
    private final Thread starter;
    private String url;

    /** Returns once it answers. Each setting is a line of PostgreSQL's configuration. */
    public Standby(DataFolder primaryFolder, String primaryUrl, Path path, String... settings) {
        URI primary = URI.create(primaryUrl);
        String[] login = primary.getUserInfo().split(":");
        folder = DataFolder.open(path);
        folder.storeSecret("postgres-password", login[1]);
        Path data = path.resolve("postgres");
        try {
            copy(primaryFolder.path().resolve("programs/postgres"), path.resolve("programs/postgres"));
            takeBaseBackup(primaryUrl, primaryFolder.path().resolve("postgres"), data);
            Files.createFile(data.resolve("standby.signal"));
            Files.writeString(
                    data.resolve("postgresql.auto.conf"),
                    "primary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s'\n%s\n"
                            .formatted(primary.getPort(), login[0], login[1], String.join("\n", settings)),
                    StandardOpenOption.APPEND);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
        // The launcher returns only when the server takes writes, so the port comes from the server's own file.
        starter = new Thread(
                () -> promoted.completeAsync(() -> EmbeddedPostgres.start(folder), Runnable::run), "standby");
        starter.start();
        Waits.until(() -> assertThatCode(() -> {
                    String port =
                            Files.readAllLines(data.resolve("postmaster.pid")).get(PORT_LINE);
                    url = primaryUrl.replace(":" + primary.getPort() + "/", ":" + port + "/");
                    DatabaseClients.sql(url, "SELECT 1");
                })
                .doesNotThrowAnyException());
    }

    public String url() {
        return url;
    }

    public DataFolder folder() {
        return folder;
    }

    /** Waits until it has all that the primary has committed. */
    public void catchUpWith(String primaryUrl) {
        String position = DatabaseClients.sql(primaryUrl, "SELECT pg_current_wal_flush_lsn()");
        Waits.until(() -> assertThat(DatabaseClients.sql(url, "SELECT pg_last_wal_replay_lsn() >= '" + position + "'"))
                .isEqualTo("t"));
    }

    public EmbeddedPostgres promote() {
        DatabaseClients.sql(url, "SELECT pg_promote()");
        return promoted.join();
    }

    @Override
    public void close() {
        starter.interrupt();
        promoted.thenAccept(EmbeddedPostgres::close)
                .exceptionally(abandoned -> null)
                .join();
        folder.close();
    }

    /** The embedded programs have no {@code pg_basebackup}. */
    private static void takeBaseBackup(String primaryUrl, Path from, Path to) throws IOException, SQLException {
        try (Connection connection = DatabaseClients.jdbc(primaryUrl);
                Statement statement = connection.createStatement()) {
            // A checkpoint must not recycle what a standby has yet to fetch.
            statement.execute("ALTER SYSTEM SET wal_keep_size = '256MB'");
            statement.execute("SELECT pg_reload_conf(), pg_backup_start('standby', true)");
            copy(from, to);
            try (ResultSet row = statement.executeQuery("SELECT labelfile FROM pg_backup_stop(false)")) {
                row.next();
                Files.writeString(to.resolve("backup_label"), row.getString(1));
            }
        }
    }

    /** It leaves out the log, which is streamed, and the files that a running server deletes meanwhile. */
    private static void copy(Path from, Path to) throws IOException {
        Files.walkFileTree(from, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
                    throws IOException {
                Files.createDirectories(to.resolve(from.relativize(directory)));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                String name = from.relativize(file).toString();
                try {
                    if (!name.equals("postmaster.pid") && !name.matches("pg_wal/\\p{XDigit}{24}")) {
                        Files.copy(
                                file, to.resolve(name), StandardCopyOption.COPY_ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
                    }
                    return FileVisitResult.CONTINUE;
                } catch (IOException e) {
                    return visitFileFailed(file, e);
                }
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                return failure instanceof NoSuchFileException
                        ? FileVisitResult.CONTINUE
                        : super.visitFileFailed(file, failure);
            }
        });
    }
}
