package io.pingwheel.app.chaos;

import io.pingwheel.embedded.PreparedFolder;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The wall clock of the run's Redis, which libfaketime lets a fault set. The embedded Redis is linked statically and loads
 * no library, so the system's takes its place in the data folder.
 */
final class RedisClock {
    static final String NEEDS = "redis-server on the PATH, and libfaketime";

    private final Path offsetFile;

    /** The data folder must have its programs, and Redis must not be running yet. */
    RedisClock(Path dataFolder) {
        offsetFile = dataFolder.resolve("redis-clock");
        try {
            Path launcher = PreparedFolder.redisProgramIn(dataFolder);
            // Beside the launcher, where the supervisor looks for the processes that it has to stop.
            Path server = Files.copy(findServer().orElseThrow(), launcher.resolveSibling("system-redis-server"));
            // With jemalloc's malloc, libfaketime deadlocks as it starts, so that of the C library goes first.
            Files.writeString(
                    launcher,
                    """
                    #!/bin/sh
                    export FAKETIME_TIMESTAMP_FILE='%s' FAKETIME_NO_CACHE=1 FAKETIME_DONT_FAKE_MONOTONIC=1
                    LD_PRELOAD='%s libc.so.6' exec '%s' "$@"
                    """
                            .formatted(offsetFile, findLibrary().orElseThrow(), server));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        setAhead(Duration.ZERO);
    }

    static boolean isAvailable() {
        return findServer().isPresent() && findLibrary().isPresent();
    }

    /** A negative time sets it behind this machine's clock. */
    void setAhead(Duration time) {
        try {
            // Redis reads the file all the time, and must never find it empty.
            Path draft = Files.writeString(
                    offsetFile.resolveSibling("redis-clock.new"), "%+d%n".formatted(time.toSeconds()));
            Files.move(draft, offsetFile, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Path> findServer() {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> Path.of(directory, "redis-server"))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Debian keeps it in a folder that is named after the architecture. */
    private static Optional<Path> findLibrary() {
        try (Stream<Path> folders = Files.list(Path.of("/usr/lib"))) {
            return Stream.concat(folders, Stream.of(Path.of("/usr/lib"), Path.of("/usr/lib64")))
                    .map(folder -> folder.resolve("faketime/libfaketime.so.1"))
                    .filter(Files::exists)
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
