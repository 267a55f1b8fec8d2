package io.pingwheel.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.store.postgres.SchemaCompatibility;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The files that record what each earlier release offered and stored. They never change once it is out. */
final class Releases {
    /** Where the tests write what today's code offers, in the form that a release's folder takes. */
    static final Path DRAFT = Path.of("target/release");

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

    /** Fails with each released entry that today's lack, and leaves today's list in {@link #DRAFT}. */
    static void assertKept(String listName, Collection<String> today) {
        SortedSet<String> offered = new TreeSet<>(today);
        draft(listName, offered);
        // An entry without a type, as for a member that was null, is met by one with any type.
        today.forEach(entry -> offered.add(entry.replaceFirst(": \\w+$", "")));
        List<String> lost = frozen(listName).stream()
                .filter(entry -> !offered.contains(entry))
                .toList();
        assertThat(lost)
                .withFailMessage(
                        "A release offered these, and its users depend on them. Bring them back, beside whatever replaces"
                                + " them, and do not edit %s:%n  %s",
                        listName, String.join("\n  ", lost))
                .isEmpty();
    }

    static void draft(String listName, Collection<String> entries) {
        try {
            Files.write(Files.createDirectories(DRAFT).resolve(listName), entries);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
