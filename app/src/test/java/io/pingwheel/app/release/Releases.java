package io.pingwheel.app.release;

import io.pingwheel.store.postgres.SchemaCompatibility;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The files that record what each earlier release offered and stored. They never change once it is out. */
final class Releases {
    private Releases() {}

    static Path folder(int release) {
        return Path.of("src/test/resources/releases", String.valueOf(release));
    }

    /** The entries of a list, from every release before this one. Each release must have the list. */
    static List<String> frozen(String listName) {
        return IntStream.range(1, SchemaCompatibility.RELEASE)
                .mapToObj(release -> entries(folder(release).resolve(listName)))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The lines of a file, without comments and blank ones. */
    static List<String> entries(Path file) {
        try {
            List<String> entries = Files.readAllLines(file).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
            if (entries.isEmpty()) {
                throw new IllegalStateException(file + " lists nothing, so it would guard nothing");
            }
            return entries;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
