package io.pingwheel.store.time;

import io.pingwheel.core.Words;
import io.pingwheel.core.check.BlindWindow;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time by which pings are dated and deadlines judged: the median of this host's clock, Redis's and PostgreSQL's.
 * Any one of them may be wrong or step without effect.
 *
 * <p>It runs on the monotonic clock between readings, and a server that is away keeps the vote that it last gave. It
 * makes up a small difference gradually, and steps only when two clocks have. Any thread may ask it for the time.
 */
public final class AgreedClock {
    /** A smaller difference is drift. */
    public static final long STEP_MS_MIN = BlindWindow.GAP_MS_MAX;

    private static final Logger LOG = LoggerFactory.getLogger(AgreedClock.class);
    private static final long DRIFT_MS_PER_READING_MAX = 20;
    /** Each clock drops the fraction of its millisecond. */
    private static final long ROUNDING_MS = 2;

    private final LongSupplier monotonicMs;
    private final LongSupplier wallMs;
    /** For each source, this holds its time minus the monotonic clock's. */
    private final long[] offsetsMs = new long[Source.values().length];

    /** For each clock that is outvoted, this holds the difference that was last logged. */
    private final Map<Source, Long> outvotedByMs = new EnumMap<>(Source.class);

    private volatile long offsetMs;
    private volatile @Nullable Step lastStep;
    private boolean agreedBefore;

    /** The clocks that vote. */
    public enum Source {
        HOST("This host's"),
        REDIS("Redis's"),
        POSTGRES("PostgreSQL's");

        private final String owner;

        Source(String owner) {
            this.owner = owner;
        }
    }

    /** A jump of the agreed time, in which no real time passed. */
    public record Step(long fromMs, long toMs) {
        /** Negative for a step back. */
        public long lengthMs() {
            return toMs - fromMs;
        }
    }

    /** It follows the host's clock until it has heard of the others. */
    public AgreedClock(LongSupplier monotonicMs, LongSupplier wallMs) {
        this.monotonicMs = monotonicMs;
        this.wallMs = wallMs;
        offsetMs = hostOffsetMs();
        Arrays.fill(offsetsMs, offsetMs);
    }

    public static AgreedClock ofThisHost() {
        return new AgreedClock(() -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()), System::currentTimeMillis);
    }

    public long nowMs() {
        return monotonicMs.getAsLong() + offsetMs;
    }

    /** The latest step that this process has lived through. */
    public @Nullable Step lastStep() {
        return lastStep;
    }

    /** Takes a server's answer, which has just arrived and was on its way for up to the given time. */
    synchronized void read(Source server, long timeMs, long roundTripMs) {
        long leastMs = timeMs - monotonicMs.getAsLong();
        // Of the times that fit the answer, it takes the closest to the host's, so that equal clocks agree exactly.
        offsetsMs[server.ordinal()] =
                Math.max(leastMs - ROUNDING_MS, Math.min(leastMs + roundTripMs + ROUNDING_MS, hostOffsetMs()));
    }

    /** Follows the latest readings. */
    synchronized void agree() {
        offsetsMs[Source.HOST.ordinal()] = hostOffsetMs();
        long[] sorted = offsetsMs.clone();
        Arrays.sort(sorted);
        long differenceMs = sorted[1] - offsetMs;
        if (!agreedBefore) {
            offsetMs = sorted[1];
        } else if (Math.abs(differenceMs) > STEP_MS_MIN) {
            long fromMs = nowMs();
            lastStep = new Step(fromMs, fromMs + differenceMs);
            offsetMs = sorted[1];
            LOG.warn(
                    "The clocks have stepped {} by {}. Deadlines move with them.",
                    differenceMs > 0 ? "forward" : "back",
                    Words.duration(Math.abs(differenceMs)));
        } else if (Math.abs(differenceMs) >= ROUNDING_MS) {
            offsetMs = sorted[1]
                    - differenceMs
                    + Long.signum(differenceMs) * Math.min(Math.abs(differenceMs), DRIFT_MS_PER_READING_MAX);
        }
        agreedBefore = true;
        for (Source source : Source.values()) {
            tellIfOutvoted(source, offsetsMs[source.ordinal()] - sorted[1]);
        }
    }

    private void tellIfOutvoted(Source source, long aheadMs) {
        if (Math.abs(aheadMs) <= STEP_MS_MIN) {
            if (outvotedByMs.remove(source) != null) {
                LOG.info("{} clock is right again", source.owner);
            }
        } else if (Math.abs(aheadMs - outvotedByMs.getOrDefault(source, 0L)) > STEP_MS_MIN) {
            outvotedByMs.put(source, aheadMs);
            LOG.warn(
                    "{} clock is {} {}. Time is taken from the other clocks until it is set right.",
                    source.owner,
                    Words.duration(Math.abs(aheadMs)),
                    aheadMs > 0 ? "ahead" : "behind");
        }
    }

    private long hostOffsetMs() {
        return wallMs.getAsLong() - monotonicMs.getAsLong();
    }
}
