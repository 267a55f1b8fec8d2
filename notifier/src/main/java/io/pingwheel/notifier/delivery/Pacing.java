package io.pingwheel.notifier.delivery;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.channel.Lanes;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * Decides when a channel may be sent to: within its rate, not while its provider has asked for a wait, and sparingly with
 * retries while everything fails. A failure alone never holds back another alert's first attempt for more than a second.
 */
final class Pacing {
    /** Alerts become a digest if the rate would not let them all through in this time. It is also the gap between digests. */
    private static final long DIGEST_WINDOW_MS = 3000;

    /** When this many sends of a round fail and none succeeds, the receiver is away, and retries rest. */
    private static final int OUTAGE_SENDS_MIN = 32;

    /** The rest of retries doubles up to this many times, to about half a minute. */
    private static final int RESTING_DOUBLINGS_MAX = 6;

    /** A success after this many failed rounds is the end of an outage. */
    private static final int OUTAGE_ROUNDS_MIN = 3;

    private static final long PAUSE_AFTER_FAILURE_MS_MAX = 1000;

    private final LongSupplier clockMs;
    private final RandomGenerator random;
    private Rate rate;
    private long paidUntilMs;
    private long restUntilMs;
    private long retriesRestUntilMs;
    private int failedRounds;
    private int roundFailures;
    private boolean roundSucceeded;

    Pacing(Lanes.Pace stored, Rate rate, LongSupplier clockMs, RandomGenerator random) {
        this.random = random;
        this.clockMs = clockMs;
        this.rate = rate;
        long nowMs = clockMs.getAsLong();
        // The debt is capped at one burst, which it seems to exceed after PostgreSQL's clock has stepped back.
        paidUntilMs = nowMs + Math.min(stored.debtMs(), rate.burst() * rate.intervalMs());
        restUntilMs = nowMs + stored.waitMs();
        retriesRestUntilMs = nowMs + stored.retriesWaitMs();
        failedRounds = stored.failures();
    }

    static long backOffMs(int failures, RandomGenerator random) {
        return RetryPolicy.delayMs(failures, random.nextDouble());
    }

    /** The state to store for the lane's next holder. */
    Lanes.Pace pace() {
        long debtMs = until(paidUntilMs);
        return new Lanes.Pace(
                Math.max(rate.waitMs(debtMs), until(restUntilMs)), until(retriesRestUntilMs), debtMs, failedRounds);
    }

    boolean maySend() {
        return pace().waitMs() == 0;
    }

    boolean retriesMayGo() {
        return until(retriesRestUntilMs) == 0 && !isOutage();
    }

    long allowanceNow() {
        return rate.allowance(until(paidUntilMs), 0);
    }

    long allowanceBeforeDigest() {
        return rate.allowance(until(paidUntilMs), DIGEST_WINDOW_MS);
    }

    /** Forgets all waits and failures, but not the debt to the rate, because the channel was edited or has passed a test. */
    void wake(Rate newRate) {
        rate = newRate;
        restUntilMs = clockMs.getAsLong();
        retriesRestUntilMs = restUntilMs;
        failedRounds = 0;
        roundFailures = 0;
    }

    void began() {
        paidUntilMs = clockMs.getAsLong() + rate.spend(until(paidUntilMs));
    }

    void ended(Courier.Report report, boolean forPeople, boolean digest) {
        if (report.outcome() instanceof Outcome.Retry retry) {
            restFor(Math.min(retry.waitMs(), RetryPolicy.ASKED_WAIT_MS_MAX));
        }
        roundSucceeded |= report.reachedAnyone();
        roundFailures += report.failed() ? 1 : 0;
        if (!forPeople) {
            return;
        }
        if (report.reachedAnyone()) {
            // The provider counts from when it got the message, which may have been as late as now.
            paidUntilMs = Math.max(paidUntilMs, clockMs.getAsLong() + rate.intervalMs());
            restFor(digest ? DIGEST_WINDOW_MS : 0);
        } else {
            // The send is refunded, or the retries of one refused message would use up a slow channel's whole rate.
            paidUntilMs -= rate.intervalMs();
            restFor(report.failed() ? Math.min(rate.intervalMs(), PAUSE_AFTER_FAILURE_MS_MAX) : 0);
        }
    }

    /** Gives whether this round has ended an outage. */
    boolean endRound() {
        boolean recovered = roundSucceeded && failedRounds >= OUTAGE_ROUNDS_MIN;
        if (roundSucceeded) {
            failedRounds = 0;
            retriesRestUntilMs = clockMs.getAsLong();
        } else if (isOutage() && until(retriesRestUntilMs) == 0) {
            failedRounds = Math.max(failedRounds + 1, OUTAGE_ROUNDS_MIN);
            int rests = failedRounds - OUTAGE_ROUNDS_MIN + 1;
            retriesRestUntilMs = clockMs.getAsLong() + backOffMs(Math.min(rests, RESTING_DOUBLINGS_MAX), random);
        } else if (roundFailures > 0 && failedRounds < OUTAGE_ROUNDS_MIN) {
            // From here on only rests are counted, or the many rounds of a storm would make the first rest the longest.
            failedRounds++;
        }
        roundFailures = 0;
        roundSucceeded = false;
        return recovered;
    }

    private boolean isOutage() {
        return roundFailures >= OUTAGE_SENDS_MIN && !roundSucceeded;
    }

    private void restFor(long durationMs) {
        restUntilMs = Math.max(restUntilMs, clockMs.getAsLong() + durationMs);
    }

    private long until(long timeMs) {
        return Math.max(0, timeMs - clockMs.getAsLong());
    }
}
