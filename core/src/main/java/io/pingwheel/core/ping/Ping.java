package io.pingwheel.core.ping;

import io.pingwheel.core.Millis;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One message from a job. It has no time of its own: the stream gives it one.
 *
 * @param exitStatus 0 to 255, or {@link #NO_EXIT_STATUS}
 * @param durationMs how long the job says that it ran, or {@link Millis#NONE}
 */
public record Ping(Signal signal, int exitStatus, @Nullable UUID runId, long durationMs, Origin origin, byte[] body) {
    public static final int NO_EXIT_STATUS = -1;
    public static final int EXIT_STATUS_MAX = 255;

    public boolean isPoll() {
        return origin.scheme() == Origin.Scheme.MONITOR;
    }

    public Ping withSignal(Signal other) {
        return other == signal ? this : new Ping(other, exitStatus, runId, durationMs, origin, body);
    }

    public Ping withBody(byte[] other) {
        return new Ping(signal, exitStatus, runId, durationMs, origin, other);
    }
}
