package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server's log file. When it is full it becomes {@code NAME.1}, replacing the one before. */
final class ChildLog {
    static final int FILE_BYTES_MAX = 1 << 20;
    static final int LINE_CHARS_MAX = 4000;

    private static final Logger LOG = LoggerFactory.getLogger(ChildLog.class);

    private final Path file;
    private boolean failing;

    ChildLog(Path file) throws IOException {
        Disk.createFolder(Objects.requireNonNull(file.getParent()));
        this.file = file;
    }

    Path file() {
        return file;
    }

    /** Never throws: a full disk must not stop the reading of a child's output, or the child would block. */
    synchronized void append(String line) {
        byte[] bytes = (line.substring(0, Math.min(line.length(), LINE_CHARS_MAX)) + "\n").getBytes(UTF_8);
        try {
            if (Files.exists(file) && Files.size(file) + bytes.length > FILE_BYTES_MAX) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".1"), REPLACE_EXISTING);
            }
            Files.write(file, bytes, CREATE, APPEND);
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("Cannot write {}: {}", file, Disk.reason(e));
            }
            failing = true;
        }
    }
}
