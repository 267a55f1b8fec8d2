package io.pingwheel.agent.system;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** The last bytes of a stream, in a ring. Several threads may write. */
public final class Tail extends OutputStream {
    private final byte[] ring;
    private long totalBytes;

    public Tail(int bytesMax) {
        ring = new byte[bytesMax];
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int place = (int) (totalBytes % ring.length);
            int count = Math.min(length - done, ring.length - place);
            System.arraycopy(bytes, offset + done, ring, place, count);
            done += count;
            totalBytes += count;
        }
    }

    /** At most that many bytes. If earlier ones are left out, it starts with a whole UTF-8 character. */
    public synchronized byte[] last(int bytesMax) {
        long start = Math.max(0, totalBytes - Math.min(bytesMax, ring.length));
        for (int skipped = 0; start > 0 && start < totalBytes && skipped < 3 && (at(start) & 0xc0) == 0x80; skipped++) {
            start++;
        }
        byte[] bytes = new byte[(int) (totalBytes - start)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = at(start + i);
        }
        return bytes;
    }

    public String text() {
        return new String(last(ring.length), StandardCharsets.UTF_8);
    }

    private byte at(long offset) {
        return ring[(int) (offset % ring.length)];
    }
}
