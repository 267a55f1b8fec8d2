package io.pingwheel.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.store.postgres.SchemaCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Flyway refuses to start on a database whose migrations differ from the jar's, and a fresh database cannot show that. */
class ReleasedMigrationsTest {
    private static final Path MIGRATIONS = Path.of("../store/src/main/resources/db/migration");
    private static final Pattern FILE_NAME = Pattern.compile("V([1-9]\\d*)__\\w+\\.sql");
    private static final int FIRST_WITH_OLDEST_RELEASE = 10;

    @BeforeAll
    static void draftTheNextList() throws IOException, NoSuchAlgorithmException {
        List<String> entries = new ArrayList<>();
        for (Path file : files()) {
            entries.add(file.getFileName() + " " + checksum(file));
        }
        Releases.draft("migrations.txt", entries);
    }

    static List<String> released() {
        return Releases.frozen("migrations.txt");
    }

    @ParameterizedTest
    @MethodSource("released")
    void aReleasedMigrationKeepsItsNameAndText(String entry) throws IOException, NoSuchAlgorithmException {
        String name = entry.split(" ")[0];
        Path file = MIGRATIONS.resolve(name);
        String remedy = "That would stop every installation from starting. Put the file back as it was released, and"
                + " make the change in a new migration. Do not edit migrations.txt.";

        assertThat(file)
                .withFailMessage("The released migration %s was renamed or removed. %s", name, remedy)
                .exists();
        assertThat(checksum(file))
                .withFailMessage("The released migration %s was edited. %s", name, remedy)
                .isEqualTo(entry.split(" ")[1]);
    }

    @Test
    void everyLaterMigrationEndsByNamingTheOldestReleaseThatCanUseIt() throws IOException {
        List<Path> later = files().stream()
                .filter(file -> number(file) >= FIRST_WITH_OLDEST_RELEASE)
                .toList();

        assertThat(later).isNotEmpty();
        for (Path file : later) {
            Matcher ending = Pattern.compile(
                            "(?m)^INSERT INTO schema_compatibility VALUES \\(" + number(file) + ", (\\d+)\\);\\s*\\z")
                    .matcher(Files.readString(file));
            assertThat(ending.find())
                    .withFailMessage(
                            "%s must end with the line: INSERT INTO schema_compatibility VALUES (%d, <the oldest release"
                                    + " that can use the schema after it>);",
                            file.getFileName(), number(file))
                    .isTrue();
            assertThat(Integer.parseInt(ending.group(1)))
                    .as("the oldest release that %s names", file.getFileName())
                    .isBetween(1, SchemaCompatibility.RELEASE);
        }
    }

    /** Like Flyway's own, it ignores line endings, which a checkout on Windows may change. */
    private static String checksum(Path file) throws IOException, NoSuchAlgorithmException {
        byte[] text = Files.readString(file).replace("\r\n", "\n").getBytes(UTF_8);
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
    }

    private static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(MIGRATIONS)) {
            return files.sorted().toList();
        }
    }

    /** A version such as 9.1 would go between two released ones, and has no row in {@code schema_compatibility}. */
    private static int number(Path file) {
        Matcher name = FILE_NAME.matcher(file.getFileName().toString());
        assertThat(name.matches())
                .withFailMessage("%s must be named V<the next whole number>__<words>.sql", file.getFileName())
                .isTrue();
        return Integer.parseInt(name.group(1));
    }
}
