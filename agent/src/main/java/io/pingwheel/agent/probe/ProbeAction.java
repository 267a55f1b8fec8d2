package io.pingwheel.agent.probe;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** What a probe does. */
public sealed interface ProbeAction permits Command, HttpProbe, Heartbeat, ChannelCall {
    ProbeAttempt run(Context context) throws InterruptedException;

    /**
     * What a run may know.
     *
     * @param failures how many runs in a row have failed before this one
     * @param heard when the probe's heartbeat last came
     */
    record Context(String name, Duration timeout, int failures, Instant watchedSince, Optional<Instant> heard) {}
}
