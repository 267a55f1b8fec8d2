package io.pingwheel.core.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decide what a check makes of its pings. Checks with equal rules share one instance.
 *
 * @param manualResume a paused check ignores pings instead of waking up
 * @param postOnly HTTP pings by any other method are ignored
 * @param monitor the URL that Pingwheel polls, if the check does not wait for a job
 */
public record CheckRules(
        Timing timing,
        boolean manualResume,
        boolean postOnly,
        KeywordFilter filter,
        Tuning tuning,
        @Nullable Monitor monitor) {
    public static final CheckRules DEFAULT =
            new CheckRules(Timing.DEFAULT, false, false, KeywordFilter.NONE, Tuning.NONE, null);

    public CheckRules withTiming(Timing other) {
        return new CheckRules(other, manualResume, postOnly, filter, tuning, monitor);
    }

    public CheckRules withTuning(Tuning other) {
        return new CheckRules(timing, manualResume, postOnly, filter, other, monitor);
    }

    public CheckRules withMonitor(@Nullable Monitor other) {
        return new CheckRules(timing, manualResume, postOnly, filter, tuning, other);
    }

    /** When the ping after one at the given time is due. A monitor has no due time, since a late poll is our fault. */
    public long dueAfter(long pingMs) {
        return monitor != null
                ? Millis.NONE
                : timing.dueAfter(pingMs + Millis.ofSeconds(tuning.earlyToleranceSeconds()));
    }

    /** Whether runs have a time limit of their own. Each of several overlapping runs is then timed. */
    boolean timesRunsApart() {
        return tuning.runTimeoutSeconds() != 0;
    }

    /** How long a started run may take. */
    public long runLimitMs() {
        return timesRunsApart() ? Millis.ofSeconds(tuning.runTimeoutSeconds()) : timing.graceMs();
    }

    /** What the ping means to a check in the given status. A mail and a poll have already been judged when they get here. */
    Signal classify(Ping ping, Status status) {
        if (ping.signal() == Signal.IGNORED || (manualResume && status == Status.PAUSED)) {
            return Signal.IGNORED;
        }
        if (ping.origin().scheme() == Origin.Scheme.EMAIL || ping.isPoll()) {
            return ping.signal();
        }
        if (postOnly && !ping.origin().method().equals("POST")) {
            return Signal.IGNORED;
        }
        if (filter.inHttpBody()) {
            return filter.classify(new String(ping.body(), UTF_8));
        }
        if (ping.signal() == Signal.EXIT) {
            return tuning.successExitCodes().contains(ping.exitStatus()) ? Signal.SUCCESS : Signal.FAIL;
        }
        return ping.signal();
    }
}
