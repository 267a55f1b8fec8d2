package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One check's logged pings and people's changes, each with the earliest and the latest time at which it took effect. */
final class CheckTimeline {
    final CheckHistory check;
    final FaultEffects faultEffects;
    final List<Heard> pings = new ArrayList<>();
    final List<Change> changes = new ArrayList<>();

    /** Each version of its rules, and when that may have been in force. */
    final List<Version> versions = new ArrayList<>();

    /**
     * A ping in the log.
     *
     * @param number from 1
     */
    record Heard(int number, SentPing ping, long earliestMs, long latestMs) {
        boolean is(SentPing.Signal signal) {
            return ping.signal == signal;
        }
    }

    record Change(CheckAction action, long earliestMs, long latestMs) {
        boolean is(CheckAction.Kind kind) {
            return action.kind() == kind;
        }
    }

    record Version(Rules rules, Span possible) {}

    /** The log must have passed {@link PingLogJudge}. */
    CheckTimeline(CheckHistory check, FaultEffects faultEffects) {
        this.check = check;
        this.faultEffects = faultEffects;
        boundPings();
        for (CheckAction action : check.actions) {
            changes.add(new Change(action, action.askedMs(), faultEffects.inEffectMs(action.request())));
        }
        Change since = changes.get(0);
        for (Change edit : changes(CheckAction.Kind.EDIT)) {
            versions.add(new Version(since.action.rules(), new Span(since.earliestMs, edit.latestMs + 1)));
            since = edit;
        }
        versions.add(new Version(since.action.rules(), new Span(since.earliestMs, NEVER)));
    }

    /** Its first rules. People edit only the period, the schedule, the grace time and the parent. */
    Rules fixedRules() {
        return versions.get(0).rules;
    }

    List<Change> changes(CheckAction.Kind kind) {
        return changes.stream().filter(change -> change.is(kind)).toList();
    }

    /** The pauses that certainly found the check unpaused. Any other has no effect, even on a run that began meanwhile. */
    List<Change> effectivePauses() {
        List<Change> effective = new ArrayList<>();
        long pausedMs = -1;
        for (Change change : changes) {
            if (change.is(CheckAction.Kind.PAUSE)) {
                long sinceMs = pausedMs;
                boolean woken = pings.stream()
                        .anyMatch(ping ->
                                ping.ping.endsRun() && ping.earliestMs > sinceMs && ping.latestMs < change.earliestMs);
                if (sinceMs < 0 || woken) {
                    effective.add(change);
                }
                pausedMs = change.latestMs;
            } else if (change.is(CheckAction.Kind.RESUME)) {
                pausedMs = -1;
            }
        }
        return effective;
    }

    /** The rules that may have been in force at any time from {@code fromMs} to {@code untilMs}. */
    List<Rules> rules(long fromMs, long untilMs) {
        List<Rules> rules = new ArrayList<>(2);
        for (Version version : versions) {
            if (version.possible.overlaps(fromMs, Math.max(fromMs, untilMs))) {
                rules.add(version.rules);
            }
        }
        return rules;
    }

    /** The first ping after the given number that passes the test. */
    @Nullable
    Heard next(int afterNumber, Predicate<Heard> test) {
        for (Heard ping : pings.subList(afterNumber, pings.size())) {
            if (test.test(ping)) {
                return ping;
            }
        }
        return null;
    }

    /** The time in which the check may have had exactly this many pings. */
    Span whileItHad(long count) {
        return new Span(
                count == 0 ? 0 : pings.get((int) count - 1).earliestMs,
                count >= pings.size() ? NEVER : pings.get((int) count).latestMs + 1);
    }

    /** The end of the run that a start began, wherever it is in the log after it. */
    @Nullable
    Heard endOf(Heard start) {
        return next(start.number, ping -> ping.ping.endsRun() && ping.ping.run == start.ping.run);
    }

    /** The end of a run, if it was logged before this start of it. */
    Optional<Heard> earlierEndOf(Heard start) {
        return pings.subList(0, start.number).stream()
                .filter(ping ->
                        ping.ping.endsRun() && ping.ping.run == start.ping.run && ping.ping.run != SentPing.NO_RUN)
                .findFirst();
    }

    /** The log's order narrows the bounds, above all those of a ping that took effect without an answer. */
    private void boundPings() {
        long[] latestMs = new long[check.logged.size() + 1];
        latestMs[check.logged.size()] = NEVER;
        for (int i = check.logged.size() - 1; i >= 0; i--) {
            SentPing ping = check.sent.get(check.logged.get(i));
            long ownMs = ping.answer == SentPing.Answer.ACKNOWLEDGED
                    ? ping.answeredMs
                    : faultEffects.caughtUpMs(ping.sentMs);
            latestMs[i] = Math.min(ownMs, latestMs[i + 1]);
        }
        long earliestMs = 0;
        for (int i = 0; i < check.logged.size(); i++) {
            SentPing ping = check.sent.get(check.logged.get(i));
            earliestMs = Math.max(earliestMs, ping.sentMs);
            pings.add(new Heard(i + 1, ping, earliestMs, latestMs[i]));
        }
    }
}
