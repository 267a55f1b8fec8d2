package io.pingwheel.simulation.time;

import java.time.Instant;

/** A host's wall clock. It runs as fast as true time, and can step. */
public final class WallClock {
    /** The true date at the start of every run. It is a whole day, so schedules fall on round times of the run. */
    public static final long START_MS = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

    private final EventQueue queue;
    private long errorMs;

    public WallClock(EventQueue queue) {
        this.queue = queue;
    }

    public long nowMs() {
        return START_MS + queue.nowMs() + errorMs;
    }

    public void step(long byMs) {
        errorMs += byMs;
    }
}
