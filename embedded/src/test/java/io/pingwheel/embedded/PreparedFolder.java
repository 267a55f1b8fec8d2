package io.pingwheel.embedded;

import io.pingwheel.embedded.support.DatabaseClients;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Data folders in which the programs are unpacked and PostgreSQL is set up already. That takes seconds, so it is done once,
 * in this module's build folder, and the tests of every module copy the result.
 */
public final class PreparedFolder {
    /** Tests run in their module's folder. */
    private static final Path BUILD_FOLDER = Path.of("..", "embedded", "target");

    private PreparedFolder() {}

    /** Fills a new folder, and takes its lock. */
    public static DataFolder open(Path path) {
        return DataFolder.open(fill(path));
    }

    /** Fills a new folder and leaves it unlocked, for a test that hands it to a server. */
    public static Path fill(Path path) {
        try {
            Path original = original();
            Disk.createFolder(path);
            for (String part : List.of("programs", "postgres", "secrets")) {
                try (Stream<Path> files = Files.walk(original.resolve(part))) {
                    for (Path file : files.toList()) {
                        Files.copy(
                                file,
                                path.resolve(original.relativize(file)),
                                StandardCopyOption.COPY_ATTRIBUTES,
                                LinkOption.NOFOLLOW_LINKS);
                    }
                }
            }
            return path;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The embedded Redis binary, for tests that run it with their own configuration. */
    public static Path redisProgram() throws IOException {
        return redisProgramIn(original());
    }

    /** The Redis binary of a folder that has been filled. */
    public static Path redisProgramIn(Path path) throws IOException {
        try (Stream<Path> files = Files.walk(path.resolve("programs/redis"))) {
            return files.filter(file -> file.endsWith("redis-server"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** The name holds a checksum of the binaries and of the code that sets them up, so a change to either makes a new one. */
    private static synchronized Path original() throws IOException {
        CRC32 checksum = new CRC32();
        for (String resource : List.of(
                resourceOf(ServerProduct.POSTGRES),
                resourceOf(ServerProduct.REDIS),
                "PostgresCluster.class",
                "Programs.class",
                "PreparedFolder.class")) {
            try (InputStream content = PreparedFolder.class.getResourceAsStream(resource)) {
                checksum.update(content.readAllBytes());
            }
        }
        Path original = Files.createDirectories(BUILD_FOLDER)
                .toRealPath()
                .resolve("prepared-" + Long.toHexString(checksum.getValue()));
        // The lock keeps out the other JVMs of the build.
        try (FileChannel lock = FileChannel.open(
                BUILD_FOLDER.resolve("prepared.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (Files.notExists(original)) {
                prepare(original);
            }
        }
        return original;
    }

    private static void prepare(Path original) throws IOException {
        Path draft = Disk.draftOf(original);
        try (DataFolder folder = DataFolder.open(draft)) {
            try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder)) {
                // With the default of 4096 rounds, hashing the password is most of the work of starting a test's
                // server.
                DatabaseClients.sql(postgres.url(), "ALTER SYSTEM SET scram_iterations = 1");
                DatabaseClients.sql(
                        postgres.url(),
                        "SET scram_iterations = 1; ALTER ROLE CURRENT_USER PASSWORD '"
                                + ServerProduct.POSTGRES.password(folder) + "'");
            }
            Programs.install(ServerProduct.REDIS, folder);
        }
        Disk.publish(draft, original);
    }

    private static String resourceOf(ServerProduct product) {
        return Platform.current(product).resource(product);
    }
}
