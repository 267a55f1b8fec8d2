package io.pingwheel.agent.job;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Holds output back in a temporary file. If the disk is full, it passes all output on, since the job must go on. */
final class HeldOutput extends OutputStream {
    private final OutputStream target;
    private @Nullable FileChannel file;
    private long heldBytes;
    private boolean released;

    HeldOutput(OutputStream target) {
        this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        if (released || !hold(ByteBuffer.wrap(bytes, offset, length))) {
            release();
            target.write(bytes, offset, length);
        }
    }

    private boolean hold(ByteBuffer bytes) {
        try {
            if (file == null) {
                // On Unix the file is unlinked at once, so not even kill -9 leaves the output behind.
                file = FileChannel.open(
                        Files.createTempFile("pingwheel-agent", ".out"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            heldBytes = file.position();
            return true;
        } catch (IOException noRoom) {
            return false;
        }
    }

    synchronized void release() throws IOException {
        released = true;
        if (file != null) {
            try (FileChannel held = file) {
                file = null;
                Channels.newInputStream(held.truncate(heldBytes).position(0)).transferTo(target);
            }
        }
    }
}
