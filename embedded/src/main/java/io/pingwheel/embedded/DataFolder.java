package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder that holds the embedded databases and generated secrets, locked against a second Pingwheel. The operating
 * system drops the lock when its holder dies, so there is never a stale one. Safe for use by several threads.
 */
public final class DataFolder implements AutoCloseable {
    /** The name of the secret that encrypts channels, unless the operator sets one. */
    public static final String SECRET_KEY = "secret-key";

    private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);
    private static final String LOCK_FILE = "pingwheel.lock";

    // The holder locks two bytes. The first keeps others out. The second is there to be probed, so that a probe never
    // makes a start fail.
    private static final long EXCLUSION_BYTE = 0;
    private static final long PRESENCE_BYTE = 1;

    private static final Pattern SECRET_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");
    private static final int SECRET_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    // Closing any channel to a file drops the whole process's lock on it, so a folder held here is never reopened.
    private static final Set<Path> HELD = new HashSet<>();

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Creates the folder if need be and takes its lock. */
    public static DataFolder open(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            Path real = Disk.createFolder(absolute).toRealPath();
            synchronized (HELD) {
                if (HELD.contains(real)) {
                    throw inUse(real, Long.toString(ProcessHandle.current().pid()));
                }
                makePrivate(real);
                DataFolder folder = new DataFolder(real, lock(real));
                HELD.add(real);
                try {
                    Staging.settle(real);
                } catch (RuntimeException e) {
                    folder.close();
                    throw e;
                }
                return folder;
            }
        } catch (IOException e) {
            throw unusable(absolute.normalize(), e);
        }
    }

    /** Whether a folder has an embedded PostgreSQL's data, or will once it is opened. */
    public static boolean holdsDatabase(Path path) {
        // A folder that cannot be read is not known to be empty, so it counts as holding data. Opening it reports why.
        return !Files.notExists(path.resolve("postgres")) || Staging.isPending(path);
    }

    /** Reads a secret that has already been generated. This needs no lock. */
    public static Optional<String> findSecret(Path path, String name) {
        try {
            return Optional.of(Files.readString(path.resolve("secrets").resolve(name), UTF_8)
                            .strip())
                    .filter(secret -> !secret.isEmpty());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    static boolean isHeld(Path path) {
        synchronized (HELD) {
            try {
                if (HELD.contains(path.toRealPath())) {
                    return true;
                }
                try (FileChannel channel = FileChannel.open(path.resolve(LOCK_FILE), READ)) {
                    return channel.tryLock(PRESENCE_BYTE, 1, true) == null;
                }
            } catch (NoSuchFileException e) {
                return false;
            } catch (IOException e) {
                throw unusable(path, e);
            }
        }
    }

    /** The folder's absolute path, with links resolved. */
    public Path path() {
        return path;
    }

    /** The secret of that name: 256 random bits in hex, generated and safely on disk at its first use. */
    public synchronized String secret(String name) {
        Path file = secretFile(name);
        try {
            if (Files.notExists(file)) {
                byte[] bytes = new byte[SECRET_BYTES];
                RANDOM.nextBytes(bytes);
                storeSecret(name, HexFormat.of().formatHex(bytes));
            }
            String secret = Files.readString(file, UTF_8).strip();
            if (secret.isEmpty()) {
                throw new EmbeddedException("The secret in " + file
                        + " is empty. Restore the file from a backup, or delete it to have a new secret generated.");
            }
            return secret;
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    public synchronized void storeSecret(String name, String secret) {
        try {
            Disk.createFolder(path.resolve("secrets"));
            Disk.write(secretFile(name), secret + "\n");
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    Path secretFile(String name) {
        if (!SECRET_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("Not a valid name for a secret: " + name);
        }
        return path.resolve("secrets").resolve(name);
    }

    /** Releases the lock. Close the databases first. */
    @Override
    public void close() {
        synchronized (HELD) {
            if (!lock.isOpen()) {
                return;
            }
            HELD.remove(path);
            try {
                lock.close();
            } catch (IOException e) {
                LOG.warn("Could not release the lock on {}: {}", path, Disk.reason(e));
            }
        }
    }

    static EmbeddedException unusable(Path path, IOException cause) {
        return new EmbeddedException(
                "The data folder %s cannot be used (%s). Fix that, or choose another folder with --data-dir."
                        .formatted(path, Disk.reason(cause)),
                cause);
    }

    /** Restricts only a folder that is empty and writable. What Pingwheel puts into any other is private anyway. */
    private static void makePrivate(Path folder) throws IOException {
        boolean dedicated;
        try (Stream<Path> entries = Files.list(folder)) {
            dedicated = entries.findAny().isEmpty();
        }
        if (dedicated && Files.isWritable(folder)) {
            try {
                Disk.restrict(folder, Disk.OWNER_ONLY);
            } catch (IOException e) {
                LOG.debug("Left the permissions of {} as they are: {}", folder, Disk.reason(e));
            }
        }
    }

    private static FileChannel lock(Path folder) throws IOException {
        FileChannel channel = FileChannel.open(folder.resolve(LOCK_FILE), CREATE, READ, WRITE);
        try {
            if (channel.tryLock(EXCLUSION_BYTE, 1, false) == null) {
                throw inUse(folder, holder(channel));
            }
            channel.truncate(0).write(UTF_8.encode(ProcessHandle.current().pid() + "\n"));
            // Other programs may since have taken the ports that a killed Pingwheel noted.
            for (ServerProduct product : ServerProduct.values()) {
                Files.deleteIfExists(product.portFile(folder));
            }
            channel.lock(PRESENCE_BYTE, 1, false);
            return channel;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static String holder(FileChannel channel) {
        ByteBuffer content = ByteBuffer.allocate(20);
        try {
            channel.read(content);
            return UTF_8.decode(content.flip()).toString().strip();
        } catch (IOException e) {
            // Where locks are mandatory, the holder's pid cannot be read.
            return "";
        }
    }

    private static EmbeddedException inUse(Path folder, String pid) {
        return new EmbeddedException(
                "The data folder %s is locked by another Pingwheel%s. Stop it, or pick another folder with --data-dir."
                        .formatted(folder, pid.matches("\\d+") ? " (pid " + pid + ")" : ""));
    }
}
