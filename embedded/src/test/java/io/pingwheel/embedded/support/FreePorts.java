package io.pingwheel.embedded.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Hands out ports from below the range that the system gives to outgoing connections, so that none is snatched. Several
 * JVMs run tests at once, so each port stays reserved for its JVM by a lock on one byte of a shared file.
 */
public final class FreePorts {
    private static final int FIRST = 12_000;
    private static final int COUNT = 18_000;
    private static final AtomicInteger NEXT =
            new AtomicInteger((int) (ProcessHandle.current().pid() * 997 % COUNT));
    private static final FileChannel RESERVATIONS = openReservations();

    private FreePorts() {}

    public static int next() {
        return IntStream.generate(() -> FIRST + NEXT.getAndIncrement() % COUNT)
                .filter(port -> reserve(port) && isFree(port))
                .findFirst()
                .orElseThrow();
    }

    private static FileChannel openReservations() {
        Path file = Path.of(
                System.getProperty("java.io.tmpdir"), "pingwheel-test-ports-" + System.getProperty("user.name"));
        try {
            return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean reserve(int port) {
        try {
            return RESERVATIONS.tryLock(port, 1, false) != null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
