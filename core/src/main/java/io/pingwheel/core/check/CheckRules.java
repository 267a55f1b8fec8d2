package io.pingwheel.core.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;

/**
 * The settings that decide what a check makes of its pings. Checks with equal rules share one instance.
 *
 * @param manualResume a paused check ignores pings instead of waking up
 * @param postOnly HTTP pings by any other method are ignored
 */
public record CheckRules(Timing timing, boolean manualResume, boolean postOnly, KeywordFilter filter) {
    public static final CheckRules DEFAULT = new CheckRules(Timing.DEFAULT, false, false, KeywordFilter.NONE);

    /** How many pings a check's log keeps. */
    public static final int HISTORY = 100;

    public CheckRules withTiming(Timing other) {
        return new CheckRules(other, manualResume, postOnly, filter);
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
        return filter.inHttpBody() ? filter.classify(new String(ping.body(), UTF_8)) : ping.signal();
    }
}
