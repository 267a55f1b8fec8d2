package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.LoggedPing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * A run that did not happen or did not end.
 *
 * @param atMs when its time was up
 * @param expectedMs when it was due, or for an unfinished one when it started
 */
public record MissedRun(long atMs, long expectedMs, boolean unfinished) {
    /** Only this many missed runs are listed for one outage, counted from its start. */
    public static final int PER_OUTAGE_MAX = 100;

    /**
     * The missed runs in a check's history, newest first.
     *
     * <p>A down check has no deadline, so only the miss that took it down is stored. Those that followed are worked out
     * here from today's rules, up to the next success, failure or flip.
     *
     * @param flips newest first, with those that left the status as it was
     * @param log newest first
     */
    public static List<MissedRun> list(CheckRules rules, List<Flip> flips, List<LoggedPing> log, long nowMs) {
        List<MissedRun> missed = new ArrayList<>();
        List<Long> endsMs = log.stream()
                .filter(each -> each.ping().signal().endsRun())
                .map(LoggedPing::atMs)
                .toList();
        long oldestKnownMs = log.isEmpty() || log.get(log.size() - 1).number() == 1
                ? 0
                : log.get(log.size() - 1).atMs();
        long nextFlipMs = nowMs;
        for (Flip flip : flips) {
            boolean unfinished = flip.reason() == Flip.Reason.UNFINISHED;
            boolean timedOut = unfinished || flip.reason() == Flip.Reason.MISSED;
            if (timedOut) {
                missed.add(new MissedRun(flip.atMs(), flip.expectedMs(), unfinished));
            }
            if (flip.to() == Status.DOWN && flip.atMs() >= oldestKnownMs) {
                addDuringOutage(
                        rules, timedOut && !unfinished ? flip.expectedMs() : flip.atMs(), nextFlipMs, endsMs, missed);
            }
            nextFlipMs = flip.atMs();
        }
        missed.sort(Comparator.comparingLong(MissedRun::atMs).reversed());
        return missed;
    }

    private static void addDuringOutage(
            CheckRules rules, long fromMs, long untilMs, List<Long> endsMs, List<MissedRun> missed) {
        Iterator<Long> ends = endsMs.stream()
                .filter(endMs -> endMs > fromMs && endMs < untilMs)
                .sorted()
                .iterator();
        long nextEndMs = ends.hasNext() ? ends.next() : Millis.NONE;
        long dueMs = rules.dueAfter(fromMs);
        int sizeMax = missed.size() + PER_OUTAGE_MAX - 1;
        while (missed.size() < sizeMax) {
            long deadlineMs = Millis.plus(dueMs, rules.timing().graceMs());
            if (nextEndMs < deadlineMs) {
                dueMs = rules.dueAfter(nextEndMs);
                nextEndMs = ends.hasNext() ? ends.next() : Millis.NONE;
            } else if (deadlineMs <= untilMs) {
                missed.add(new MissedRun(deadlineMs, dueMs, false));
                dueMs = rules.dueAfter(dueMs);
            } else {
                return;
            }
        }
    }
}
