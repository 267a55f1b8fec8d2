package io.pingwheel.notifier.delivery;

import io.vertx.core.Future;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;

/** Measures how long a notifier has been unable to use its store: a call has not answered, or calls of one kind keep failing. */
final class StoreWatch {
    static final long NO_CHANNEL = 0;

    /** A run of failures also ends after this long without one, since its channel may have gone to another notifier. */
    private static final long QUIET_MS = 10_000;

    private final LongSupplier clockMs;
    private final Set<Call> unanswered = new LinkedHashSet<>();
    private final Map<Subject, Failures> failing = new HashMap<>();
    private long lastCallNumber;

    /** Activities are tracked separately, so that reads which succeed do not hide results that cannot be stored. */
    enum Activity {
        CLOCK,
        CLAIM,
        READ,
        RECORD
    }

    private record Call(long number, long beganMs) {}

    private record Subject(Activity activity, long channelId) {}

    private record Failures(long sinceMs, long lastMs) {}

    StoreWatch(LongSupplier clockMs) {
        this.clockMs = clockMs;
    }

    <T> Future<T> watch(Activity activity, long channelId, Future<T> answer) {
        Call call = new Call(++lastCallNumber, clockMs.getAsLong());
        unanswered.add(call);
        return answer.andThen(result -> {
            unanswered.remove(call);
            Subject subject = new Subject(activity, channelId);
            if (result.succeeded()) {
                failing.remove(subject);
            } else {
                failing.merge(
                        subject,
                        new Failures(call.beganMs(), clockMs.getAsLong()),
                        (earlier, latest) -> new Failures(earlier.sinceMs(), latest.lastMs()));
            }
        });
    }

    /** Gives 0 when all is well. It also forgets the runs of failures that have ended, so it must be called now and then. */
    long stuckForMs() {
        long nowMs = clockMs.getAsLong();
        long longestMs =
                unanswered.isEmpty() ? 0 : nowMs - unanswered.iterator().next().beganMs();
        failing.values().removeIf(run -> nowMs - run.lastMs() > QUIET_MS);
        for (Failures run : failing.values()) {
            longestMs = Math.max(longestMs, run.lastMs() - run.sinceMs());
        }
        return longestMs;
    }
}
