package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out when a check may have been down. A time about which the history leaves any doubt is included. */
final class PossibleOutages {
    /** A start that a client sends again is recognised for at least this long after its run has ended. */
    private static final long REPEATED_START_MS = 5000;

    final List<Outage> outages = new ArrayList<>();

    /** The numbers of the successes after which the check is up and its incident over, whatever was before. */
    final List<Integer> recoveries = new ArrayList<>();

    private final CheckTimeline timeline;
    private final Judgement judgement;
    private final OwedWindows windows;
    private final List<CheckTimeline.Change> pauses;
    private final Spans unwatched;
    private final List<Span> overdueRuns = new ArrayList<>();

    /** An outage covers the alerts raised after at least {@code fromNumber} pings, and before ping {@code untilNumber}. */
    record Outage(Span time, int fromNumber, int untilNumber) {}

    PossibleOutages(CheckTimeline timeline, Judgement judgement) {
        this.timeline = timeline;
        this.judgement = judgement;
        windows = new OwedWindows(timeline.check, timeline.faultEffects);
        pauses = timeline.effectivePauses();
        unwatched = unwatchedSpans();
        for (CheckTimeline.Heard ping : timeline.pings) {
            if (ping.is(SentPing.Signal.START) && opensRun(ping)) {
                overdueRuns.add(overdueSpan(ping));
            }
        }
        walk();
    }

    Spans spans() {
        return Spans.of(outages.stream().map(Outage::time).toList());
    }

    /** Goes from each success to the next. */
    private void walk() {
        Rules rules = timeline.fixedRules();
        long downMs = NEVER;
        int downNumber = 0;
        int inARow = 0;
        CheckTimeline.Heard from = null;
        do {
            int number = from == null ? 0 : from.number();
            CheckTimeline.Heard until = timeline.next(number, ping -> ping.is(SentPing.Signal.SUCCESS));
            long untilMs = until == null ? NEVER : until.latestMs() + 1;
            List<Long> failures = failuresBetween(from, until, untilMs);
            if (downMs == NEVER && failures.size() >= rules.failureThreshold()) {
                downMs = failures.get(rules.failureThreshold() - 1);
                downNumber = number;
            } else if (downMs == NEVER && from != null) {
                noteQuietGap(from.earliestMs(), untilMs);
            }
            inARow = from != null && failures.isEmpty() && isUnbroken(from, untilMs) ? inARow + 1 : 1;
            if (until == null) {
                addOutage(new Span(downMs, NEVER), downNumber, Integer.MAX_VALUE);
            } else if (inARow >= rules.recoveryThreshold()) {
                addOutage(new Span(downMs, untilMs), downNumber, until.number());
                recoveries.add(until.number());
                downMs = NEVER;
            }
            from = until;
        } while (from != null);
    }

    private void addOutage(Span time, int fromNumber, int untilNumber) {
        if (time.fromMs() != NEVER) {
            outages.add(new Outage(time, fromNumber, untilNumber));
        }
    }

    private void noteQuietGap(long fromMs, long untilMs) {
        judgement.note(JudgementKind.NO_ALARM_DUE);
        if (timeline.faultEffects.lagging.overlaps(fromMs, untilMs)) {
            judgement.note(JudgementKind.NO_ALARM_DUE_IN_TROUBLE);
        }
    }

    /** Whether the next success came in time, with no pause to start the count of successes again. */
    private boolean isUnbroken(CheckTimeline.Heard success, long nextMs) {
        long fromMs = success.earliestMs();
        return timeline.rules(fromMs, nextMs).stream()
                        .allMatch(rules -> nextMs + timeline.faultEffects.dateErrorMs(fromMs, nextMs)
                                <= rules.dueAfter(fromMs) + rules.graceMs())
                && timeline.changes(CheckAction.Kind.PAUSE).stream()
                        .noneMatch(pause -> pause.earliestMs() <= nextMs && pause.latestMs() >= fromMs);
    }

    /** The earliest times at which failures can have been counted between two successes, in order. */
    private List<Long> failuresBetween(
            CheckTimeline.@Nullable Heard from, CheckTimeline.@Nullable Heard until, long untilMs) {
        List<Long> failures = new ArrayList<>();
        long createdMs = timeline.changes.get(0).earliestMs();
        long fromMs = from == null ? createdMs : from.earliestMs();
        for (Span overdue : overdueRuns) {
            if (overdue.fromMs() < overdue.untilMs() && overdue.overlaps(fromMs, untilMs - 1)) {
                failures.add(Math.max(overdue.fromMs(), fromMs));
            }
        }
        Span last = null;
        if (from != null) {
            last = new Span(fromMs, from.latestMs());
        } else if (timeline.fixedRules().expectFirstPing()) {
            last = new Span(createdMs, timeline.changes.get(0).latestMs());
        } else if (!failures.isEmpty()) {
            // A check whose first run has timed out is watched from then on.
            last = new Span(Collections.min(failures), NEVER);
        }
        int untilIndex = until == null ? timeline.pings.size() : until.number() - 1;
        for (CheckTimeline.Heard ping : timeline.pings.subList(from == null ? 0 : from.number(), untilIndex)) {
            if (ping.is(SentPing.Signal.FAIL)) {
                addMisses(last, ping.latestMs() + 1, failures);
                failures.add(ping.earliestMs());
                last = new Span(ping.earliestMs(), ping.latestMs());
            }
        }
        addMisses(last, untilMs, failures);
        Collections.sort(failures);
        return failures;
    }

    /** Adds the runs that can have been missed in a silence, which began within the given span. */
    private void addMisses(@Nullable Span began, long untilMs, List<Long> failures) {
        if (began == null) {
            return;
        }
        long firstMs = firstMissMs(began, untilMs);
        List<Rules> possible = timeline.rules(began.fromMs(), untilMs);
        long graceMs = possible.stream().mapToLong(Rules::graceMs).min().orElseThrow();
        long dueMs = began.fromMs();
        for (int missed = 0; firstMs < untilMs && missed < timeline.fixedRules().failureThreshold(); missed++) {
            long afterMs = dueMs;
            dueMs = possible.stream()
                    .mapToLong(rules -> rules.dueAfter(afterMs))
                    .min()
                    .orElseThrow();
            long missedMs = dueMs + graceMs - timeline.faultEffects.dateErrorMs(began.fromMs(), dueMs + graceMs);
            if (missedMs < untilMs) {
                failures.add(Math.max(firstMs, missedMs));
            }
        }
    }

    private long firstMissMs(Span began, long untilMs) {
        long firstMs = NEVER;
        for (CheckTimeline.Version version : timeline.versions) {
            Rules rules = version.rules();
            long deadlineMs = rules.dueAfter(began.fromMs()) + rules.graceMs();
            long errorMs =
                    timeline.faultEffects.dateErrorMs(began.fromMs(), deadlineMs + rules.periodMs() + rules.graceMs());
            long fromMs = Math.max(deadlineMs - errorMs, version.possible().fromMs());
            long endMs = Math.min(untilMs, version.possible().untilMs());
            if (fromMs < endMs) {
                // A reprieve follows the rules of its time, so none is claimed across an edit. Nor is one claimed
                // across a pause, after which the check waits for another run.
                boolean edited = timeline.rules(began.fromMs(), fromMs).size() > 1;
                boolean paused = pauses.stream()
                        .anyMatch(pause -> pause.latestMs() >= began.fromMs() && pause.earliestMs() <= fromMs);
                long earliestMs =
                        edited || paused ? fromMs : Math.max(fromMs, reprievedMs(began, rules, deadlineMs - errorMs));
                Spans late = Spans.of(earliestMs, endMs).minus(unwatched);
                firstMs = late.isEmpty()
                        ? firstMs
                        : Math.min(firstMs, late.list().get(0).fromMs());
            }
        }
        return firstMs;
    }

    /** The earliest deadline that the blind windows leave. A window counts if it ended at most half a period early. */
    private long reprievedMs(Span began, Rules rules, long deadlineMs) {
        if (began.untilMs() == NEVER) {
            return deadlineMs;
        }
        Span openAfter = new Span(
                Math.max(began.fromMs(), rules.dueAfter(began.fromMs()) - rules.periodMs() / 2),
                Math.max(began.untilMs(), rules.dueAfter(began.untilMs()) - rules.periodMs() / 2));
        Optional<Long> endMs = windows.earliestEndMs(openAfter, deadlineMs);
        endMs.ifPresent(owed -> judgement.note(JudgementKind.BLIND_WINDOW_OWED));
        return endMs.map(owed -> owed
                        + rules.periodMs()
                        + rules.graceMs()
                        - timeline.faultEffects.dateErrorMs(began.fromMs(), owed + rules.periodMs() + rules.graceMs()))
                .orElse(deadlineMs);
    }

    /** The times in which the check is certainly paused: from each pause until something can have ended it. */
    private Spans unwatchedSpans() {
        List<Span> spans = new ArrayList<>();
        for (CheckTimeline.Change pause : pauses) {
            CheckTimeline.Heard ping =
                    timeline.next(0, each -> !each.is(SentPing.Signal.LOG) && each.latestMs() >= pause.earliestMs());
            long untilMs = ping == null ? NEVER : ping.earliestMs();
            for (CheckTimeline.Change later : timeline.changes) {
                boolean watches = later.is(CheckAction.Kind.SNOOZE)
                        || (later.is(CheckAction.Kind.RESUME)
                                && timeline.fixedRules().expectFirstPing());
                if (watches && later.earliestMs() >= pause.earliestMs()) {
                    untilMs = Math.min(untilMs, later.earliestMs());
                }
            }
            spans.add(new Span(pause.latestMs() + 1, untilMs));
        }
        return Spans.of(spans);
    }

    /** A start that arrives after its own end opens no run, unless it repeats one that was seen long before. */
    private boolean opensRun(CheckTimeline.Heard start) {
        return timeline.earlierEndOf(start)
                .map(end -> start.latestMs() - end.earliestMs() >= REPEATED_START_MS
                        && timeline.pings.subList(0, start.number() - 1).stream()
                                .anyMatch(
                                        ping -> ping.is(SentPing.Signal.START) && ping.ping().run == start.ping().run))
                .orElse(true);
    }

    /** When a run can have been counted as unfinished. It is empty if the run ended in time. */
    private Span overdueSpan(CheckTimeline.Heard start) {
        boolean timedApart = timeline.fixedRules().runTimeoutMs() != 0;
        CheckTimeline.Heard end = timeline.endOf(start);
        long untilMs = end == null ? NEVER : end.latestMs() + 1;
        if (timedApart) {
            untilMs = Math.min(untilMs, LatestDeadlines.ofRun(timeline, start) + 1);
        } else {
            CheckTimeline.Heard next = timeline.next(
                    start.number(),
                    ping -> ping.is(SentPing.Signal.START)
                            && timeline.earlierEndOf(ping).isEmpty());
            untilMs = next == null ? untilMs : Math.min(untilMs, next.latestMs() + 1);
        }
        for (CheckTimeline.Change pause : pauses) {
            untilMs = pause.earliestMs() > start.latestMs() ? Math.min(untilMs, pause.latestMs() + 1) : untilMs;
        }
        List<Rules> possible = timeline.rules(start.earliestMs(), untilMs);
        long limitMs = possible.stream()
                .mapToLong(rules -> leastRunLimitMs(start, rules))
                .min()
                .orElseThrow();
        long deadlineMs = start.earliestMs()
                + limitMs
                - timeline.faultEffects.dateErrorMs(start.earliestMs(), start.latestMs() + limitMs);
        return new Span(
                deadlineMs >= untilMs || possible.size() > 1
                        ? deadlineMs
                        : reprievedRunMs(start, possible.get(0), deadlineMs),
                untilMs);
    }

    /** A step forward that no evaluator saw uses up a run's time, and leaves it what a blind window gives. */
    private long leastRunLimitMs(CheckTimeline.Heard start, Rules rules) {
        long ownMs = rules.runLimitMs();
        return timeline.faultEffects
                .clockStep
                .filter(step -> timeline.faultEffects.isUnseen(step) && step.untilMs() > start.earliestMs())
                .map(step -> Math.min(ownMs, Math.max(0, step.fromMs() - start.earliestMs()) + rules.graceMs()))
                .orElse(ownMs);
    }

    /** A run whose end may have fallen into a window gets more time, and does not page once a later run has succeeded. */
    private long reprievedRunMs(CheckTimeline.Heard start, Rules rules, long deadlineMs) {
        Optional<Long> endMs = windows.earliestEndMs(new Span(start.earliestMs(), start.latestMs()), deadlineMs);
        if (endMs.isEmpty()) {
            return deadlineMs;
        }
        judgement.note(JudgementKind.BLIND_WINDOW_OWED);

        long owedMs = endMs.get() + rules.periodMs() + rules.graceMs();
        long reprievedMs = Math.max(deadlineMs, owedMs - timeline.faultEffects.dateErrorMs(start.earliestMs(), owedMs));
        CheckTimeline.Heard later = timeline.next(
                start.number(),
                ping -> ping.is(SentPing.Signal.SUCCESS)
                        && ping.ping().run > start.ping().run
                        && windows.isOwedWithin(
                                start.latestMs(),
                                Math.min(deadlineMs, ping.earliestMs()),
                                Math.min(deadlineMs, ping.earliestMs())));
        return later != null && later.latestMs() < reprievedMs ? NEVER : reprievedMs;
    }
}
