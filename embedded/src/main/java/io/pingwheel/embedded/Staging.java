package io.pingwheel.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Fills an empty data folder all at once. The content is built in a folder inside it, and one rename makes that count.
 * Whoever opens the data folder next finishes what a crash cut short after the rename, and discards what came before it.
 */
public final class Staging implements AutoCloseable {
    private static final String DRAFT = "restore.draft";
    private static final String COMPLETE = "restore.complete";
    private static final List<String> DATA = List.of("postgres", "redis", "secrets");

    private final DataFolder target;
    private final DataFolder draft;

    /** Refuses a folder that holds data. */
    public Staging(DataFolder target) {
        for (String name : DATA) {
            if (Files.exists(target.path().resolve(name))) {
                throw new EmbeddedException("The data folder " + target.path() + " already holds data (" + name
                        + "/). Move it away, or choose an empty folder with --data-dir.");
            }
        }
        this.target = target;
        draft = DataFolder.open(target.path().resolve(DRAFT));
    }

    /** The folder in which the content is to be built. */
    public DataFolder draft() {
        return draft;
    }

    /** Makes the draft the data folder's content. The draft's databases must be closed first. */
    public void publish() {
        draft.close();
        try {
            Disk.publish(draft.path(), target.path().resolve(COMPLETE));
        } catch (IOException e) {
            throw DataFolder.unusable(target.path(), e);
        }
        settle(target.path());
    }

    /** Discards a draft that was not published. */
    @Override
    public void close() {
        draft.close();
        settle(target.path());
    }

    static boolean isPending(Path folder) {
        return Files.exists(folder.resolve(COMPLETE));
    }

    /** Finishes a draft that was published, and discards one that was not. The caller must hold the folder's lock. */
    static void settle(Path folder) {
        try {
            discard(folder.resolve(DRAFT));
            Path complete = folder.resolve(COMPLETE);
            for (String name : DATA) {
                if (Files.exists(complete.resolve(name))) {
                    Disk.publish(complete.resolve(name), folder.resolve(name));
                }
            }
            if (Files.exists(complete.resolve("programs")) && Files.notExists(folder.resolve("programs"))) {
                Disk.publish(complete.resolve("programs"), folder.resolve("programs"));
            }
            Disk.delete(complete);
        } catch (IOException e) {
            throw DataFolder.unusable(folder, e);
        }
    }

    private static void discard(Path draft) throws IOException {
        if (Files.exists(draft)) {
            try (DataFolder abandoned = DataFolder.open(draft)) {
                for (ServerProduct product : ServerProduct.values()) {
                    new ProcessReaper(product, abandoned).stopQuietly();
                }
            }
            Disk.delete(draft);
        }
    }
}
