package io.pingwheel.core.ping;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * Keeps at most {@link #BYTES_MAX} of a body that arrives in pieces. A longer body keeps its start and its end, where
 * the errors are, around a line that says how much is missing.
 */
public final class BodyKeeper {
    public static final int BYTES_MAX = 100_000;

    private static final int HEAD_BYTES = BYTES_MAX / 2;
    private static final int TAIL_BYTES = BYTES_MAX - HEAD_BYTES;
    private static final int NOTE_BYTES_MAX = 48;
    private static final int CONTINUATION_BYTES_MAX = 3;

    /** The head, then a ring that holds the latest {@link #TAIL_BYTES}. It grows only as far as the body does. */
    private byte[] kept = new byte[0];

    private long totalBytes;

    /** The body as it is kept. */
    public static byte[] cut(byte[] body) {
        BodyKeeper keeper = new BodyKeeper();
        keeper.append(body);
        return keeper.body();
    }

    public void append(byte[] piece) {
        int needed = (int) Math.min(BYTES_MAX, totalBytes + piece.length);
        if (needed > kept.length) {
            kept = Arrays.copyOf(kept, Math.min(BYTES_MAX, Math.max(needed, kept.length * 2)));
        }
        int from = 0;
        while (from < piece.length) {
            int place = place(totalBytes);
            int count = Math.min(piece.length - from, BYTES_MAX - place);
            System.arraycopy(piece, from, kept, place, count);
            from += count;
            totalBytes += count;
        }
    }

    /** How many bytes have arrived, kept or not. */
    public long totalBytes() {
        return totalBytes;
    }

    /** How much memory the kept part takes. */
    public int heldBytes() {
        return kept.length;
    }

    public byte[] body() {
        if (totalBytes <= BYTES_MAX) {
            return Arrays.copyOf(kept, (int) totalBytes);
        }
        // Both cuts move to the edge of a UTF-8 character, so that text stays valid text.
        int headEnd = HEAD_BYTES - 1;
        for (int i = 0; i < CONTINUATION_BYTES_MAX && isContinuation(kept[headEnd]); i++) {
            headEnd--;
        }
        long tailStart = totalBytes - TAIL_BYTES + NOTE_BYTES_MAX;
        for (int i = 0; i < CONTINUATION_BYTES_MAX && isContinuation(kept[place(tailStart)]); i++) {
            tailStart++;
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream(BYTES_MAX);
        body.write(kept, 0, headEnd);
        body.writeBytes(("\n[... " + (tailStart - headEnd) + " bytes cut ...]\n").getBytes(US_ASCII));
        int tailBytes = (int) (totalBytes - tailStart);
        int beforeWrap = Math.min(tailBytes, BYTES_MAX - place(tailStart));
        body.write(kept, place(tailStart), beforeWrap);
        body.write(kept, HEAD_BYTES, tailBytes - beforeWrap);
        return body.toByteArray();
    }

    private static int place(long offset) {
        return offset < BYTES_MAX ? (int) offset : HEAD_BYTES + (int) ((offset - HEAD_BYTES) % TAIL_BYTES);
    }

    private static boolean isContinuation(byte next) {
        return (next & 0xc0) == 0x80;
    }
}
