package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.ApiChange;
import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.MaintenanceWindow;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** When a snooze, maintenance or a dependency may hold one check's alerts, and when one must. */
final class PossibleHolds {
    /** A dependant's alert waits this long for news of the checks above it. */
    private static final long NEWS_MS = 3000;

    /** It waits at most this long for one whose deadline is near. */
    private static final long WAIT_MS_MAX = 60_000;

    /** An entry is dated when it is sent, a little before it takes effect. */
    private static final long CLOCK_SLACK_MS = 300;

    private final List<CheckFindings> all;
    private final CheckTimeline timeline;
    private final FaultEffects faultEffects;
    private final Spans askedPossibly;
    private final Spans askedCertainly;

    PossibleHolds(CheckFindings check, List<CheckFindings> all, List<MaintenanceWindow> maintenance) {
        this.all = all;
        timeline = check.timeline();
        faultEffects = timeline.faultEffects;
        List<Span> possible = new ArrayList<>();
        List<Span> certain = new ArrayList<>();
        addSnoozes(possible, certain);
        for (MaintenanceWindow window : maintenance) {
            if (window.covers(check.check().number)) {

                add(window.open, window.added, window.deleted, possible, certain);
            }
        }
        askedPossibly = Spans.of(possible);
        askedCertainly = Spans.of(certain);
    }

    /** When the alert of an outage may be held. */
    Spans possible(CertainOutages.Outage outage) {
        Set<Integer> above = new TreeSet<>();
        addAncestors(timeline, above);
        if (above.isEmpty()) {
            return askedPossibly;
        }
        // The states of the checks above are read from storage, and during a backlog those may be out of date.
        Spans held = askedPossibly.plus(faultEffects.lagging.widened(NEWS_MS, NEWS_MS));
        for (Span down : outage.time().list()) {
            held = held.plus(Spans.of(down.fromMs(), down.fromMs() + NEWS_MS));
        }
        for (CheckTimeline.Change edit : timeline.changes(CheckAction.Kind.EDIT)) {
            held = held.plus(Spans.of(edit.earliestMs(), edit.latestMs() + NEWS_MS));
        }
        for (int ancestor : above) {
            held = held.plus(possiblyBy(all.get(ancestor), outage));
        }
        return held;
    }

    /**
     * When an alert must be held.
     *
     * @param lastSuccessMs the latest time at which the check can last have succeeded
     */
    Spans certain(long lastSuccessMs) {
        Spans held = askedCertainly;
        Spans unchanged = Spans.of(0, NEVER).minus(faultEffects.lagging.widened(NEWS_MS, NEWS_MS));
        CheckTimeline below = timeline;
        // Only a chain that nobody has edited is followed.
        while (below.fixedRules().parent() != Rules.NO_PARENT) {
            CheckFindings parent = all.get(below.fixedRules().parent());
            for (CheckTimeline.Change change : below.changes) {
                if (change.action().rules().parent() != parent.check().number || change.is(CheckAction.Kind.DELETE)) {
                    unchanged = unchanged.minus(Spans.of(change.earliestMs() - NEWS_MS, NEVER));
                }
            }
            Spans fellSince = Spans.of(parent.possible().spans().list().stream()
                    .filter(outage -> outage.fromMs() > lastSuccessMs)
                    .toList());
            held = held.plus(parent.certainSpans()
                    .widened(-NEWS_MS, -FaultEffects.PIPELINE_MS)
                    .within(fellSince)
                    .within(unchanged));
            below = parent.timeline();
        }
        return held;
    }

    private Spans possiblyBy(CheckFindings ancestor, CertainOutages.Outage outage) {
        Spans held = ancestor.possible().spans().widened(FaultEffects.PIPELINE_MS, NEWS_MS);
        for (Span down : outage.time().list()) {
            CheckTimeline.Heard success = ancestor.timeline()
                    .next(0, ping -> ping.is(SentPing.Signal.SUCCESS) && ping.earliestMs() > down.fromMs());
            long waitedMs = Math.min(down.fromMs() + WAIT_MS_MAX, success == null ? NEVER : success.latestMs());
            held = held.plus(Spans.of(down.fromMs(), waitedMs + NEWS_MS));
        }
        CheckTimeline.Heard lastSuccess = outage.lastSuccess();
        // A check that has succeeded since the one above it went down is not held by it.
        Spans downAlready = Spans.of(ancestor.certainSpans().list().stream()
                .filter(down -> lastSuccess != null && down.fromMs() < lastSuccess.earliestMs())
                .toList());
        return held.minus(downAlready.widened(-NEWS_MS, -FaultEffects.PIPELINE_MS))
                .minus(Spans.of(ancestor.check().deletedMs() + NEWS_MS, NEVER));
    }

    private void addAncestors(CheckTimeline below, Set<Integer> found) {
        for (CheckTimeline.Version version : below.versions) {
            int parent = version.rules().parent();
            if (parent != Rules.NO_PARENT && found.add(parent)) {
                addAncestors(all.get(parent).timeline(), found);
            }
        }
    }

    /** A snooze lasts until its time, or until the next pause, snooze or resumption. */
    private void addSnoozes(List<Span> possible, List<Span> certain) {
        for (CheckTimeline.Change snooze : timeline.changes(CheckAction.Kind.SNOOZE)) {
            Optional<CheckTimeline.Change> next = timeline.changes.stream()
                    .skip(timeline.changes.indexOf(snooze) + 1L)
                    .filter(change -> change.is(CheckAction.Kind.PAUSE)
                            || change.is(CheckAction.Kind.SNOOZE)
                            || change.is(CheckAction.Kind.RESUME))
                    .findFirst();
            Span asked = new Span(snooze.earliestMs(), snooze.action().untilMs());
            add(
                    asked,
                    snooze.action().request(),
                    next.map(change -> change.action().request()).orElse(null),
                    possible,
                    certain);
        }
    }

    /** People set a hold by the wall clock, so a step of every clock moves a hold that was set before the step. */
    private void add(Span asked, ApiChange begun, @Nullable ApiChange ended, List<Span> possible, List<Span> certain) {
        long movedMs = faultEffects
                .clockStep
                .filter(step -> begun.askedMs < step.untilMs())
                .map(Span::fromMs)
                .orElse(NEVER);
        possible.add(new Span(
                Math.max(Math.min(asked.fromMs(), movedMs) - CLOCK_SLACK_MS, begun.askedMs),
                Math.min(
                                movedMs == NEVER ? asked.untilMs() + CLOCK_SLACK_MS : NEVER,
                                ended == null ? NEVER : faultEffects.inEffectMs(ended))
                        + 1));
        long errorMs = faultEffects.dateErrorMs(asked.fromMs(), asked.untilMs());
        certain.add(new Span(
                Math.max(asked.fromMs() + errorMs, faultEffects.inEffectMs(begun) + 1),
                Math.min(Math.min(asked.untilMs() - errorMs, movedMs), ended == null ? NEVER : ended.askedMs)));
    }
}
