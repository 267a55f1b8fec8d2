package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The optional rules that keep alerts worth reading. A duration of 0 is not set.
 *
 * @param failureThreshold failed or missed runs in a row that take the check down
 * @param recoveryThreshold successes in a row that bring it up
 * @param runTimeoutSeconds how long a started run may take, in place of the grace time
 * @param maxDurationSeconds a longer run is reported as slow
 * @param minDurationSeconds a shorter run is a failure
 * @param successExitCodes exit statuses besides 0 that are a success, in order
 * @param earlyToleranceSeconds how long before a scheduled time a ping satisfies it
 * @param remindEverySeconds how often the alert is repeated while the check is down
 * @param dependsOn the check whose failure explains this one's
 * @param history how many pings the log keeps; 0 for the default number
 * @param expectFirstPing a new check is due from its creation or resumption, as if it had been pinged then
 */
public record Tuning(
        int failureThreshold,
        int recoveryThreshold,
        int runTimeoutSeconds,
        int maxDurationSeconds,
        int minDurationSeconds,
        List<Integer> successExitCodes,
        int earlyToleranceSeconds,
        int remindEverySeconds,
        @Nullable UUID dependsOn,
        int history,
        boolean expectFirstPing) {
    public static final Tuning NONE = new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, null, 0);
    public static final int THRESHOLD_MAX = 100;
    public static final int HISTORY_USUAL = 100;
    public static final int HISTORY_MAX = 10_000;

    /** How many of its latest failures a check with a {@code history} keeps, however old. */
    public static final int FAILURES_KEPT = 10;

    /** A fixed Monday, from which a schedule's gaps are sampled. */
    private static final long SAMPLE_FROM_MS = 1_704_067_200_000L;

    private static final int GAPS_SAMPLED = 100;

    /** For a check that waits for its first ping for as long as that takes. */
    public Tuning(
            int failureThreshold,
            int recoveryThreshold,
            int runTimeoutSeconds,
            int maxDurationSeconds,
            int minDurationSeconds,
            List<Integer> successExitCodes,
            int earlyToleranceSeconds,
            int remindEverySeconds,
            @Nullable UUID dependsOn,
            int history) {
        this(
                failureThreshold,
                recoveryThreshold,
                runTimeoutSeconds,
                maxDurationSeconds,
                minDurationSeconds,
                successExitCodes,
                earlyToleranceSeconds,
                remindEverySeconds,
                dependsOn,
                history,
                false);
    }

    public Tuning withHistory(int pings) {
        CheckSettings settings = new CheckSettings("", "", "", "", CheckRules.DEFAULT.withTuning(this));
        return CheckFields.HISTORY.setIn(settings, pings).rules().tuning();
    }

    public int pingsKept() {
        return history == 0 ? HISTORY_USUAL : history;
    }

    public boolean keepsFailures() {
        return history != 0;
    }

    /** Why these rules cannot hold together, in the API's field names. */
    public Optional<String> contradiction(Timing timing) {
        return findContradiction(timing).map(Contradiction::toString);
    }

    Optional<Contradiction> findContradiction(Timing timing) {
        if (isNotBelow(minDurationSeconds, maxDurationSeconds)) {
            return Contradiction.of(CheckFields.MIN_DURATION, "must be less than", CheckFields.MAX_DURATION);
        }
        if (isNotBelow(minDurationSeconds, runTimeoutSeconds)) {
            return Contradiction.of(CheckFields.MIN_DURATION, "must be less than", CheckFields.RUN_TIMEOUT);
        }
        if (isNotBelow(maxDurationSeconds, runTimeoutSeconds)) {
            return Contradiction.of(CheckFields.MAX_DURATION, "must be less than", CheckFields.RUN_TIMEOUT);
        }
        if (earlyToleranceSeconds == 0) {
            return Optional.empty();
        }
        if (timing.schedule() == null) {
            return Contradiction.of(
                    CheckFields.EARLY_TOLERANCE, "needs a schedule, and has no meaning with a", CheckFields.TIMEOUT);
        }
        return Millis.ofSeconds(earlyToleranceSeconds) < shortestGapMs(timing)
                ? Optional.empty()
                : Contradiction.of(
                        CheckFields.EARLY_TOLERANCE,
                        "must be less than the time between two runs of the schedule",
                        null);
    }

    private static boolean isNotBelow(int lower, int upper) {
        return lower != 0 && upper != 0 && lower >= upper;
    }

    private static long shortestGapMs(Timing timing) {
        long shortestMs = Millis.NONE;
        long previousMs = timing.dueAfter(SAMPLE_FROM_MS);
        for (int i = 0; i < GAPS_SAMPLED && previousMs != Millis.NONE; i++) {
            long nextMs = timing.dueAfter(previousMs);
            shortestMs = nextMs == Millis.NONE ? shortestMs : Math.min(shortestMs, nextMs - previousMs);
            previousMs = nextMs;
        }
        return shortestMs;
    }
}
