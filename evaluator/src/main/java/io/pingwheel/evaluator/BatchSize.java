package io.pingwheel.evaluator;

/**
 * How much one read and one commit may take. It shrinks on each failure and grows while batches are quick, so that a
 * backlog drains over any link, and in a fixed heap.
 */
final class BatchSize {
    private static final int BYTES_MAX = 4 * 1024 * 1024;
    private static final int BYTES_MIN = 4 * 1024;
    private static final int BYTES_PER_STEP = 256;
    /** A batch this quick may be doubled, and will still be well within the time that either database has to answer. */
    private static final long QUICK_MS_MAX = 750;

    private int bytesMax = BYTES_MAX;

    int bytesMax() {
        return bytesMax;
    }

    /** A step is a ping, a deadline or a change. */
    int stepsMax() {
        return bytesMax / BYTES_PER_STEP;
    }

    void failed() {
        bytesMax = Math.max(BYTES_MIN, bytesMax / 4);
    }

    void succeeded(long tookMs) {
        if (tookMs <= QUICK_MS_MAX) {
            bytesMax = Math.min(BYTES_MAX, bytesMax * 2);
        }
    }
}
