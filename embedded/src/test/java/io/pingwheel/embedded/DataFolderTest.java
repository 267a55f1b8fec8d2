package io.pingwheel.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path temp;

    @Test
    void newFolderAndItsSecretsArePrivate() throws IOException {
        try (DataFolder folder = DataFolder.open(temp.resolve("deep/data"))) {
            folder.secret("key");

            assertThat(permissions(folder.path())).isEqualTo("rwx------");
            assertThat(permissions(folder.secretFile("key"))).isEqualTo("rw-------");
        }
    }

    @Test
    void emptyFolderIsMadePrivate() throws IOException {
        Disk.restrict(temp, "rwxr-xr-x");

        DataFolder.open(temp).close();

        assertThat(permissions(temp)).isEqualTo("rwx------");
    }

    @Test
    void folderSharedWithOtherFilesKeepsItsPermissions() throws IOException {
        Disk.restrict(temp, "rwxr-xr-x");
        Files.createFile(temp.resolve("notes.txt"));

        DataFolder.open(temp).close();

        assertThat(permissions(temp)).isEqualTo("rwxr-xr-x");
    }

    @Test
    void eachSecretIsGeneratedOnce() {
        String key;
        try (DataFolder folder = DataFolder.open(temp)) {
            key = folder.secret("key");
        }
        try (DataFolder folder = DataFolder.open(temp)) {
            assertThat(key).matches("[0-9a-f]{64}").isEqualTo(folder.secret("key"));
            assertThat(folder.secret("other")).isNotEqualTo(key);
        }
    }

    @Test
    void emptiedSecretIsNotSilentlyReplaced() throws IOException {
        try (DataFolder folder = DataFolder.open(temp)) {
            folder.secret("key");
            Files.writeString(folder.secretFile("key"), "\n");

            assertThatThrownBy(() -> folder.secret("key")).hasMessageContaining("is empty");
        }
    }

    @Test
    void folderIsLockedUntilItsHolderDies() throws IOException {
        try (OtherPingwheel other = OtherPingwheel.holding(temp)) {
            assertThatThrownBy(() -> DataFolder.open(temp))
                    .isInstanceOf(EmbeddedException.class)
                    .hasMessageContainingAll(
                            temp.toRealPath().toString(),
                            "pid " + other.process().pid(),
                            "--data-dir");
        }
        DataFolder.open(temp).close();
    }

    @Test
    void refusedSecondOpenInOneProcessKeepsTheLock() {
        try (DataFolder folder = DataFolder.open(temp)) {
            assertThatThrownBy(() -> DataFolder.open(folder.path())).hasMessageContaining("is locked");
            assertThatThrownBy(() -> OtherPingwheel.holding(temp).close()).hasMessageContaining("is locked");
        }
    }

    @Test
    void fileIsRefusedAsAFolder() throws IOException {
        Path file = Files.createFile(temp.resolve("data"));

        assertThatThrownBy(() -> DataFolder.open(file))
                .isInstanceOf(EmbeddedException.class)
                .hasMessageContainingAll(file + " is not a folder", "--data-dir");
    }

    private static String permissions(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
