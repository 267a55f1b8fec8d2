package io.pingwheel.app.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.app.process.StartException;
import io.pingwheel.store.postgres.TableCopy;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** A backup file that has been found whole, and the format of such files, which docs/embedded.md describes. */
final class Archive implements AutoCloseable {
    /** The first member. It holds the format's version, and tells a truncated backup from some other file. */
    static final String MARK = "pingwheel-backup";

    static final String VERSION = "1";
    static final String MANIFEST = "manifest.json";

    private final ZipFile zip;

    private Archive(ZipFile zip) {
        this.zip = zip;
    }

    static String tableMember(TableCopy.Table table) {
        return "tables/" + table.name();
    }

    static String streamMember(int shard) {
        return "streams/" + shard;
    }

    static void writeEntry(DataOutputStream out, StreamStore.Raw entry) throws IOException {
        out.writeLong(entry.id().timeMs());
        out.writeLong(entry.id().sequence());
        out.writeInt(entry.value().length);
        out.write(entry.value());
    }

    /** Empty at the member's end. */
    static Optional<StreamStore.Raw> readEntry(DataInputStream in) throws IOException {
        in.mark(1);
        if (in.read() < 0) {
            return Optional.empty();
        }
        in.reset();
        StreamId id = new StreamId(in.readLong(), in.readLong());
        return Optional.of(new StreamStore.Raw(id, in.readNBytes(in.readInt())));
    }

    /** Reads the whole file once, to compare every member with its checksum. */
    static Archive open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new StartException("there is no file " + file);
        }
        try {
            requireOurs(file);
            try (ZipFile zip = new ZipFile(file.toFile())) {
                verify(zip);
            }
            return new Archive(new ZipFile(file.toFile()));
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new StartException(file + " is truncated or damaged; copy it again, or use another backup");
        }
    }

    Manifest manifest() throws IOException {
        try (InputStream in = member(MANIFEST)) {
            return Manifest.decode(in.readAllBytes());
        }
    }

    DataInputStream member(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new StartException(zip.getName() + " is damaged: it lacks " + name + "; use another backup");
        }
        return new DataInputStream(new BufferedInputStream(zip.getInputStream(entry)));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static void requireOurs(Path file) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file), ISO_8859_1)) {
            ZipEntry first = in.getNextEntry();
            if (first == null || !first.getName().equals(MARK)) {
                throw new StartException(file + " is not a Pingwheel backup; name a file that pingwheel backup wrote");
            }
            if (!new String(in.readNBytes(16), UTF_8).equals(VERSION)) {
                throw new StartException(file + " is in the format of a later release; restore it with that release");
            }
        }
    }

    private static void verify(ZipFile zip) throws IOException {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
            }
        }
    }
}
