package io.pingwheel.core.ping;

import io.pingwheel.core.Millis;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Pairs the starts and ends in a ping log by run id, so that overlapping runs each get a duration. */
public final class RunDurations {
    private static final long RUN_MS_MAX = Duration.ofDays(3).toMillis();

    private RunDurations() {}

    /** The duration of each ping, or {@link Millis#NONE}, in the order of the log: newest first. */
    public static long[] of(List<LoggedPing> log) {
        long[] durationsMs = new long[log.size()];
        Arrays.fill(durationsMs, Millis.NONE);
        Map<Optional<UUID>, Long> startsMs = new HashMap<>();
        for (int i = log.size() - 1; i >= 0; i--) {
            LoggedPing logged = log.get(i);
            Ping ping = logged.ping();
            Optional<UUID> runId = Optional.ofNullable(ping.runId());
            if (ping.signal() == Signal.START) {
                startsMs.put(runId, logged.atMs());
            } else if (ping.signal().endsRun()) {
                Long startMs = startsMs.remove(runId);
                if (ping.durationMs() != Millis.NONE) {
                    durationsMs[i] = ping.durationMs();
                } else if (startMs != null && logged.atMs() - startMs < RUN_MS_MAX) {
                    durationsMs[i] = logged.atMs() - startMs;
                }
            }
        }
        return durationsMs;
    }
}
