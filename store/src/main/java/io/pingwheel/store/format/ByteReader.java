package io.pingwheel.store.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;

/** Reads what {@link ByteWriter} wrote, and throws {@link FormatException} for anything else. */
public final class ByteReader {
    private final ByteBuffer bytes;

    public ByteReader(byte[] bytes) {
        this.bytes = ByteBuffer.wrap(bytes);
    }

    public boolean hasMore() {
        return bytes.hasRemaining();
    }

    public int readByte() {
        require(1);
        return bytes.get() & 0xff;
    }

    public long readNumber() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = readByte();
            value |= (long) (next & 0x7f) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new FormatException("a number does not end");
    }

    public byte[] readBytes() {
        byte[] value = new byte[require(readNumber())];
        bytes.get(value);
        return value;
    }

    public String readText() {
        return new String(readBytes(), UTF_8);
    }

    public UUID readUuid() {
        require(2 * Long.BYTES);
        return new UUID(bytes.getLong(), bytes.getLong());
    }

    /** The member of the list whose index is the given code. */
    public static <T> T decode(List<T> codes, int code) {
        if (code >= codes.size()) {
            throw new FormatException("unknown code " + code);
        }
        return codes.get(code);
    }

    private int require(long count) {
        if (count < 0 || count > bytes.remaining()) {
            throw new FormatException("the data ends too soon");
        }
        return (int) count;
    }
}
