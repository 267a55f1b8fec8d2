package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out when a check must have been down. A time about which the history leaves any doubt is left out. */
final class CertainOutages {
    private final CheckTimeline timeline;
    private final long horizonMs;
    private final List<Outage> outages = new ArrayList<>();

    /**
     * The times between two successes in which the check was down.
     *
     * @param lastSuccess the first of the two, if the check has had one
     * @param untilNumber the number of the second
     */
    record Outage(Spans time, CheckTimeline.@Nullable Heard lastSuccess, int untilNumber) {}

    private CertainOutages(CheckTimeline timeline, long horizonMs) {
        this.timeline = timeline;
        this.horizonMs = Math.min(horizonMs, timeline.check.deletedMs());
    }

    static List<Outage> of(CheckTimeline timeline, long horizonMs) {
        CertainOutages found = new CertainOutages(timeline, horizonMs);
        CheckTimeline.Heard from = null;
        do {
            CheckTimeline.Heard until =
                    timeline.next(from == null ? 0 : from.number(), ping -> ping.is(SentPing.Signal.SUCCESS));
            found.addBetween(from, until);
            from = until;
        } while (from != null);
        return found.outages;
    }

    private void addBetween(CheckTimeline.@Nullable Heard from, CheckTimeline.@Nullable Heard until) {
        long fromMs = from == null ? -1 : from.latestMs();
        long untilMs = Math.min(horizonMs, until == null ? NEVER : until.earliestMs());
        int untilNumber = until == null ? timeline.pings.size() + 1 : until.number();
        List<CheckTimeline.Heard> failures =
                timeline.pings.subList(from == null ? 0 : from.number(), untilNumber - 1).stream()
                        .filter(ping -> ping.is(SentPing.Signal.FAIL))
                        .toList();
        List<Span> down = new ArrayList<>();
        if (from != null) {
            down.add(whileWatched(from.earliestMs(), downByMs(fromMs, 0, failures), untilMs));
        }
        for (int i = 0; i < failures.size(); i++) {
            CheckTimeline.Heard failure = failures.get(i);
            long downMs = downByMs(failure.latestMs(), weight(failure), failures.subList(i + 1, failures.size()));
            down.add(whileWatched(failure.earliestMs(), downMs, untilMs));
        }
        for (CheckTimeline.Change change : timeline.changes) {
            boolean expects = timeline.fixedRules().expectFirstPing()
                    && (change.is(CheckAction.Kind.CREATE) || change.is(CheckAction.Kind.RESUME));
            if (expects && change.earliestMs() > fromMs && change.earliestMs() < untilMs) {
                List<CheckTimeline.Heard> later = failures.stream()
                        .filter(ping -> ping.latestMs() >= change.earliestMs())
                        .toList();
                down.add(
                        later.isEmpty()
                                ? whileWatched(change.earliestMs(), downByMs(change.latestMs(), 0, later), untilMs)
                                : new Span(0, 0));
            }
        }
        addHungRuns(fromMs, untilMs, down);
        Spans time = Spans.of(down);
        if (!time.isEmpty()) {
            outages.add(new Outage(time, from, untilNumber));
        }
    }

    /** With a run timeout, each run is timed, even if later ones succeed meanwhile. */
    private void addHungRuns(long fromMs, long untilMs, List<Span> down) {
        Rules rules = timeline.fixedRules();
        if (rules.runTimeoutMs() == 0 || rules.failureThreshold() > 1) {
            return;
        }
        for (CheckTimeline.Heard start : timeline.pings) {
            if (start.is(SentPing.Signal.START)
                    && start.earliestMs() + rules.runTimeoutMs() > fromMs
                    && start.latestMs() < untilMs) {
                CheckTimeline.Heard end = timeline.endOf(start);
                long deadlineMs = LatestDeadlines.ofRun(timeline, start);
                if ((end == null || end.earliestMs() > deadlineMs)
                        && timeline.earlierEndOf(start).isEmpty()
                        && !mayBeResumedFromPause(start.earliestMs(), deadlineMs)
                        && !timeline.faultEffects.mayBeBlind.overlaps(start.earliestMs(), deadlineMs)) {
                    down.add(whileWatched(start.earliestMs(), deadlineMs, untilMs));
                }
            }
        }
    }

    /** A paused check that is resumed starts over as new, without the runs that began during the pause. */
    private boolean mayBeResumedFromPause(long fromMs, long untilMs) {
        return !timeline.changes(CheckAction.Kind.PAUSE).isEmpty()
                && timeline.changes(CheckAction.Kind.RESUME).stream()
                        .anyMatch(resume -> resume.latestMs() >= fromMs && resume.earliestMs() <= untilMs);
    }

    /** By when the failed and missed runs reach the threshold, given that {@code counted} of them had by {@code fromMs}. */
    private long downByMs(long fromMs, int counted, List<CheckTimeline.Heard> failures) {
        long atMs = fromMs;
        int count = counted;
        int next = 0;
        while (count < timeline.fixedRules().failureThreshold() && atMs < NEVER) {
            long missedMs = LatestDeadlines.ofSilence(timeline, atMs);
            if (next < failures.size() && failures.get(next).earliestMs() <= missedMs) {
                CheckTimeline.Heard failure = failures.get(next++);
                atMs = Math.max(atMs, failure.latestMs());
                count += weight(failure);
            } else {
                atMs = missedMs;
                count++;
            }
        }
        return atMs;
    }

    /** A run that times out and then fails counts once, so its failure may add nothing. */
    private int weight(CheckTimeline.Heard failure) {
        boolean mayHaveTimedOut = timeline.fixedRules().failureThreshold() > 1
                && timeline.pings.subList(0, failure.number()).stream()
                        .anyMatch(ping -> ping.is(SentPing.Signal.START) && ping.ping().run == failure.ping().run);
        return mayHaveTimedOut ? 0 : 1;
    }

    /** The span, up to the first pause that can have come after the check was known to be watched. */
    private Span whileWatched(long watchedMs, long fromMs, long untilMs) {
        long endMs = untilMs;
        for (CheckTimeline.Change pause : timeline.changes(CheckAction.Kind.PAUSE)) {
            endMs = pause.latestMs() >= watchedMs ? Math.min(endMs, pause.earliestMs()) : endMs;
        }
        return new Span(fromMs, endMs);
    }
}
