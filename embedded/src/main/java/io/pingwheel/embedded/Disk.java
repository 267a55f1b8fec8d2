package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** File operations that are private to the user and survive a crash at any point. */
public final class Disk {
    static final String OWNER_ONLY = "rwx------";
    static final String OWNER_READ_WRITE = "rw-------";

    private Disk() {}

    static Path createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folder.toAbsolutePath().getParent();
            if (parent != null) {
                createFolder(parent);
            }
            Files.createDirectories(folder);
            restrict(folder, OWNER_ONLY);
            syncParent(folder);
        }
        return folder;
    }

    static void restrict(Path path, String permissions) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    /** Replaces the file's content in one step. */
    static void write(Path file, String content) throws IOException {
        Path draft = draftOf(file);
        Files.createFile(draft);
        restrict(draft, OWNER_READ_WRITE);
        Files.writeString(draft, content, UTF_8);
        sync(draft);
        publish(draft, file);
    }

    /** The place to build {@code target} before {@link #publish}, cleared of any interrupted attempt. */
    static Path draftOf(Path target) throws IOException {
        Path draft = target.resolveSibling(target.getFileName() + ".draft");
        delete(draft);
        return draft;
    }

    /** Gives a draft, whose content is already synced, its real name. */
    public static void publish(Path draft, Path target) throws IOException {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        syncParent(target);
    }

    /** Puts a file, or a folder and all that it holds, on disk. */
    public static void syncTree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.filter(p -> !Files.isSymbolicLink(p)).toList()) {
                sync(path);
            }
        }
    }

    /** Deletes a file or a whole folder, if it exists, without following links. */
    public static void delete(Path root) throws IOException {
        if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    /** Describes a failure in words, since the messages of the commonest ones hold only a path. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return failure.getMessage() + ": permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return failure.getMessage() + ": no such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + " is not a folder";
        }
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }

    private static void syncParent(Path path) throws IOException {
        Path parent = path.toAbsolutePath().getParent();
        // Windows cannot open a folder, and a parent may allow writing but not reading.
        if (parent != null && parent.getFileSystem().getSeparator().equals("/") && Files.isReadable(parent)) {
            sync(parent);
        }
    }

    private static void sync(Path path) throws IOException {
        StandardOpenOption mode = Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE;
        try (FileChannel channel = FileChannel.open(path, mode)) {
            channel.force(true);
        }
    }
}
