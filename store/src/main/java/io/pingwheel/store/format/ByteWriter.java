package io.pingwheel.store.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;

/** Writes the primitives of the binary formats to a growing array. {@link ByteReader} reads them back. */
public final class ByteWriter {
    private static final int LONG_BYTES_MAX = 10;

    private byte[] bytes;
    private int size;

    public ByteWriter(int expectedBytes) {
        bytes = new byte[expectedBytes];
    }

    public ByteWriter writeByte(int value) {
        makeRoom(1);
        bytes[size++] = (byte) value;
        return this;
    }

    /** Seven bits a byte, lowest first; the high bit says that more follow. */
    public ByteWriter writeNumber(long value) {
        makeRoom(LONG_BYTES_MAX);
        long rest = value;
        while ((rest & ~0x7fL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    /** The length, then the bytes. */
    public ByteWriter writeBytes(byte[] value) {
        writeNumber(value.length);
        makeRoom(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
        return this;
    }

    public ByteWriter writeText(String value) {
        return writeBytes(value.getBytes(UTF_8));
    }

    public ByteWriter writeUuid(UUID value) {
        makeRoom(2 * Long.BYTES);
        ByteBuffer.wrap(bytes, size, 2 * Long.BYTES)
                .putLong(value.getMostSignificantBits())
                .putLong(value.getLeastSignificantBits());
        size += 2 * Long.BYTES;
        return this;
    }

    public int size() {
        return size;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    private void makeRoom(int count) {
        if (size + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + count, bytes.length * 2));
        }
    }
}
