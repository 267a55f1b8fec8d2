package io.pingwheel.core.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;

/**
 * The settings that decide what a check makes of its pings. Checks with equal rules share one instance.
 *
 * @param manualResume a paused check ignores pings instead of waking up
 * @param postOnly HTTP pings by any other method are ignored
 */
public record CheckRules(Timing timing, boolean manualResume, boolean postOnly, KeywordFilter filter, Tuning tuning) {
    public static final CheckRules DEFAULT =
            new CheckRules(Timing.DEFAULT, false, false, KeywordFilter.NONE, Tuning.NONE);

    public CheckRules withTiming(Timing other) {
        return new CheckRules(other, manualResume, postOnly, filter, tuning);
    }

    public CheckRules withTuning(Tuning other) {
        return new CheckRules(timing, manualResume, postOnly, filter, other);
    }

    /** When the ping after one at the given time is due. */
    public long dueAfter(long pingMs) {
        return timing.dueAfter(pingMs + Millis.ofSeconds(tuning.earlyToleranceSeconds()));
    }

    /** Whether runs have a time limit of their own. Each of several overlapping runs is then timed. */
    boolean timesRunsApart() {
        return tuning.runTimeoutSeconds() != 0;
    }

    /** How long a started run may take. */
    public long runLimitMs() {
        return timesRunsApart() ? Millis.ofSeconds(tuning.runTimeoutSeconds()) : timing.graceMs();
    }

    /** What the ping means to a check in the given status. A mail's keywords were matched on arrival. */
    Signal classify(Ping ping, Status status) {
        if (ping.signal() == Signal.IGNORED || (manualResume && status == Status.PAUSED)) {
            return Signal.IGNORED;
        }
        if (ping.origin().scheme() == Origin.Scheme.EMAIL) {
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
