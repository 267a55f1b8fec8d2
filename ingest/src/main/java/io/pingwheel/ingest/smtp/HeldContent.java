package io.pingwheel.ingest.smtp;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Holds a whole message in blocks of one size, so that the budget matches the memory used however small the packets are. */
final class HeldContent {
    static final int BLOCK_BYTES = 16 * 1024;

    private final Budget memory;
    private final List<ByteBuffer> blocks = new ArrayList<>();

    HeldContent(Budget memory) {
        this.memory = memory;
    }

    /** Returns false if the budget has run out. */
    boolean append(byte[] piece) {
        int from = 0;
        while (from < piece.length) {
            if (blocks.isEmpty() || !blocks.get(blocks.size() - 1).hasRemaining()) {
                if (!memory.take(BLOCK_BYTES)) {
                    return false;
                }
                blocks.add(ByteBuffer.allocate(BLOCK_BYTES));
            }
            ByteBuffer last = blocks.get(blocks.size() - 1);
            int count = Math.min(last.remaining(), piece.length - from);
            last.put(piece, from, count);
            from += count;
        }
        return true;
    }

    @SuppressWarnings("ByteBufferBackingArray") // The blocks are allocated here, so their arrays start at 0.
    InputStream open() {
        return new SequenceInputStream(Collections.enumeration(blocks.stream()
                .map(block -> new ByteArrayInputStream(block.array(), 0, block.position()))
                .toList()));
    }

    void release() {
        memory.giveBack((long) blocks.size() * BLOCK_BYTES);
        blocks.clear();
    }
}
