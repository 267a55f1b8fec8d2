package io.pingwheel.ingest;

import io.pingwheel.core.Millis;

/**
 * What a process knows of the size of one shard's stream, and how much it may still write there. Any thread may call it.
 *
 * <p>A measurement is out of date as soon as it is made, so each one allows only a portion of further bytes, and never more than
 * the shard's share has room for. Further pings wait for the next measurement. A single process therefore exceeds the share by at
 * most one ping, and each further process by the portions that the others cannot see yet.
 */
public final class Backlog {
    /** Redis gives even a stream of one tick several kilobytes. */
    private static final long SHARE_BYTES_MIN = 32 * 1024;

    private static final int PORTIONS = 32;
    private static final long PORTION_BYTES_MIN = 16 * 1024;
    private static final long QUIET_MEASURE_EVERY_MS = 10_000;

    /** Reports of refusals take room too, so a full stream that nobody drains gets only this many. */
    private static final int REPORTS_WHILE_FULL = 32;

    private final long shareBytes;

    /** The bytes that this process has ever admitted. {@code settledBytes} are those of them whose writes have ended. */
    private long admittedBytes;

    private long settledBytes;
    private long admittedBytesMax;
    private long admittedBytesWhenMeasured;
    private long measuredBytes;
    private long measuredMs = Millis.NONE;
    private int reportsLeft = REPORTS_WHILE_FULL;
    private volatile boolean full;

    Backlog(long shareBytes) {
        this.shareBytes = shareBytes;
    }

    /** How large each shard's stream may grow. */
    public static long shareBytes(long backlogBytesMax, int shardCount) {
        return Math.max(SHARE_BYTES_MIN, backlogBytesMax / shardCount);
    }

    boolean isFull() {
        return full;
    }

    /** Gives false if the stream is full or has to be measured first. Otherwise {@link #settle} must follow. */
    synchronized boolean admit(long bytes) {
        if (admittedBytes >= admittedBytesMax) {
            return false;
        }
        admittedBytes += bytes;
        return true;
    }

    /** Notes that a write has ended, so that any measurement that begins from now on includes it. */
    synchronized void settle(long bytes) {
        settledBytes += bytes;
    }

    synchronized long settledBytes() {
        return settledBytes;
    }

    /** Takes the result of a measurement, with what {@link #settledBytes} gave as it began. */
    synchronized void measured(long streamBytes, long settledBytesBefore, long nowMs) {
        long roomBytes = shareBytes - streamBytes - (admittedBytes - settledBytesBefore);
        full = roomBytes <= 0;
        admittedBytesMax = admittedBytes + Math.min(roomBytes, portionBytes());
        if (!full || streamBytes < measuredBytes) {
            reportsLeft = REPORTS_WHILE_FULL;
        }
        admittedBytesWhenMeasured = admittedBytes;
        measuredBytes = streamBytes;
        measuredMs = nowMs;
    }

    /** Allows another portion, because pings must not be lost while Redis takes them but cannot be measured. */
    synchronized void couldNotMeasure() {
        full = false;
        admittedBytesMax = admittedBytes + portionBytes();
    }

    synchronized boolean needsMeasuring(long nowMs) {
        return full
                || admittedBytes != admittedBytesWhenMeasured
                || measuredMs == Millis.NONE
                || nowMs - measuredMs >= QUIET_MEASURE_EVERY_MS;
    }

    /** Gives whether a report of refusals may be written. */
    synchronized boolean admitReport() {
        if (full && reportsLeft == 0) {
            return false;
        }
        reportsLeft -= full ? 1 : 0;
        return true;
    }

    private long portionBytes() {
        return Math.max(PORTION_BYTES_MIN, shareBytes / PORTIONS);
    }
}
