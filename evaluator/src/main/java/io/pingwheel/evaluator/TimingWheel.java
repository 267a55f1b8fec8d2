package io.pingwheel.evaluator;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.Millis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchical timing wheel, exact to the millisecond. Setting, moving or cancelling a deadline is O(1) and allocates
 * nothing, however many share an instant. The caller supplies the time. It is not thread-safe, and promises no order
 * among timers of one millisecond or among those that were already overdue when set.
 */
final class TimingWheel<T extends TimingWheel.Timer<T>> {
    /*
     * After Varghese and Lauck, "Hashed and Hierarchical Timing Wheels". Read a time as digits in base 64. A timer sits
     * on the level of the highest digit in which its deadline differs from the wheel's time, in the bucket that the
     * digit names. When the time reaches a bucket, its timers are placed again, and so sink towards level 0.
     *
     * In base 10: at time 120, the deadline 147 sits on level 1 in bucket 4. At time 140 it moves to level 0, bucket 7.
     *
     * Every timer on a level is due before any on the level above, so one bit per bucket finds the next to open without
     * stepping through empty time.
     */
    private static final int DIGIT_BITS = 6;
    private static final int BUCKETS = 1 << DIGIT_BITS;
    private static final int LEVELS = (Long.SIZE + DIGIT_BITS - 1) / DIGIT_BITS;
    private static final int NO_BUCKET = -1;

    private final List<@Nullable T> heads = new ArrayList<>(Collections.nCopies(LEVELS * BUCKETS, null));
    private final long[] occupied = new long[LEVELS];
    private long timeMs;
    private int size;

    /** Something with a deadline. It is its own node in the list of its bucket. */
    abstract static class Timer<T extends Timer<T>> {
        private long deadlineMs;
        private int bucket = NO_BUCKET;
        private @Nullable T previous;
        private @Nullable T next;
    }

    TimingWheel(long timeMs) {
        this.timeMs = timeMs;
    }

    /** Sets or moves a timer's deadline. {@link Millis#NONE} cancels it. */
    void schedule(T timer, long deadlineMs) {
        Timer<T> node = timer;
        if (node.bucket != NO_BUCKET) {
            unlink(node);
        }
        if (deadlineMs != Millis.NONE) {
            node.deadlineMs = deadlineMs;
            link(timer);
        }
    }

    /** Removes and returns a timer that is due at the given time, the earliest first, or returns null. */
    @Nullable
    T poll(long nowMs) {
        for (int bucket = firstBucket(); bucket != NO_BUCKET && opensAtMs(bucket) <= nowMs; bucket = firstBucket()) {
            timeMs = opensAtMs(bucket);
            if (bucket < BUCKETS) {
                T due = requireNonNull(heads.get(bucket));
                unlink(due);
                return due;
            }
            for (T sinking = heads.get(bucket); sinking != null; sinking = heads.get(bucket)) {
                unlink(sinking);
                link(sinking);
            }
        }
        timeMs = Math.max(timeMs, nowMs);
        return null;
    }

    /** The earliest time at which {@link #poll} has work, or {@link Millis#NONE}. No timer fires before it. */
    long nextWorkMs() {
        int bucket = firstBucket();
        return bucket == NO_BUCKET ? Millis.NONE : opensAtMs(bucket);
    }

    int size() {
        return size;
    }

    private int firstBucket() {
        for (int level = 0; level < LEVELS; level++) {
            if (occupied[level] != 0) {
                return level * BUCKETS + Long.numberOfTrailingZeros(occupied[level]);
            }
        }
        return NO_BUCKET;
    }

    /** The wheel's time with the bucket's digit put in and the lower digits cleared. */
    private long opensAtMs(int bucket) {
        int shift = bucket / BUCKETS * DIGIT_BITS;
        return (((timeMs >>> shift) & -BUCKETS) | (bucket % BUCKETS)) << shift;
    }

    private void link(T timer) {
        Timer<T> node = timer;
        long atMs = Math.max(node.deadlineMs, timeMs);
        int level = (Long.SIZE - 1 - Long.numberOfLeadingZeros((atMs ^ timeMs) | 1)) / DIGIT_BITS;
        int digit = (int) (atMs >>> (level * DIGIT_BITS)) & (BUCKETS - 1);
        node.bucket = level * BUCKETS + digit;
        node.next = heads.set(node.bucket, timer);
        Timer<T> next = node.next;
        if (next != null) {
            next.previous = timer;
        }
        occupied[level] |= 1L << digit;
        size++;
    }

    private void unlink(Timer<T> node) {
        Timer<T> previous = node.previous;
        Timer<T> next = node.next;
        if (next != null) {
            next.previous = node.previous;
        }
        if (previous != null) {
            previous.next = node.next;
        } else {
            heads.set(node.bucket, node.next);
            if (next == null) {
                occupied[node.bucket / BUCKETS] &= ~(1L << (node.bucket % BUCKETS));
            }
        }
        node.previous = null;
        node.next = null;
        node.bucket = NO_BUCKET;
        size--;
    }
}
