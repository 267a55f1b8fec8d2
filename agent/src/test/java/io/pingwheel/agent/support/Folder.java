package io.pingwheel.agent.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.agent.format.Defaults;
import io.pingwheel.agent.format.Formats;
import io.pingwheel.agent.format.ProbeFile;
import io.pingwheel.agent.format.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A test's files. */
public record Folder(Path path) {
    /** A file that starts with {@code #!} is made executable. */
    public Path write(String name, String text) {
        try {
            Path file = path.resolve(name);
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
            assertThat(file.toFile().setExecutable(text.startsWith("#!"))).isTrue();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty if there is no such file. */
    public String read(String name) {
        try {
            return Files.readString(path.resolve(name));
        } catch (IOException e) {
            return "";
        }
    }

    public Setup setup() {
        return Formats.read(ProbeFile.find(List.of(path)), Defaults.NONE, Map.of("TOKEN", "s3cret"));
    }

    /** Whether a process whose id is in that file is left. A zombie has no command any more. */
    public boolean hasRunning(String pidFile) {
        return read(pidFile)
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .anyMatch(process -> process.info().command().isPresent());
    }
}
