package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.ApiChange;
import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.Fault;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.history.ServerHistory;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the manual lets a run's faults do: open blind windows, delay verdicts and deliveries, and lose what waits in Redis. */
final class FaultEffects {
    /** How long anything may take while nothing is wrong: a sign of life, and the way through the pipeline. */
    static final long PIPELINE_MS = 1500;

    /** Alerting resumes within this time after a fault. */
    private static final long RECOVERY_MS = 10_000;

    /** A blind window may end this long after its cause, since Redis has 3 s to answer and a sign of life must follow. */
    private static final long BLIND_TAIL_MS = 4500;

    /** A longer silence is a blind window. */
    private static final long GAP_MS = 3000;

    /** An outage this long certainly makes a blind window, allowing for requests that were under way. */
    private static final long DEAF_MS_MIN = GAP_MS + 700;

    private static final long GIVE_UP_AFTER_MS = 86_400_000;

    private static final long UNDER_WAY_MS = 600;

    /** After Redis has lost its streams or the clocks have stepped, a ping's date may be off by this much. */
    private static final long DATE_ERROR_MS = 250;

    /** A ping's date may be off by this much while the servers learn of a step, each at its own time. */
    private static final long DATE_ERROR_IN_STEP_MS = 3000;

    /** A ping is set aside once PostgreSQL has rejected it for about 10 s without other trouble. */
    private static final long SETTING_ASIDE_MS = 15_000;

    private static final Set<Fault.Kind> HARMLESS_TO_INGEST = EnumSet.of(
            Fault.Kind.POSTGRES_CUT,
            Fault.Kind.POSTGRES_STALL,
            Fault.Kind.POSTGRES_REPLIES_LOST,
            Fault.Kind.REDIS_NARROW);
    private static final Set<Fault.Kind> HARMFUL_TO_NOTIFIERS = EnumSet.of(
            Fault.Kind.CRASH,
            Fault.Kind.RESTART,
            Fault.Kind.FREEZE,
            Fault.Kind.POSTGRES_CUT,
            Fault.Kind.POSTGRES_STALL,
            Fault.Kind.POSTGRES_REPLIES_LOST,
            Fault.Kind.ALL_CLOCKS_STEP);
    private static final Set<Fault.Kind> DEAFENING = EnumSet.of(
            Fault.Kind.CRASH, Fault.Kind.RESTART, Fault.Kind.FREEZE, Fault.Kind.REDIS_CUT, Fault.Kind.REDIS_STALL);

    /** When a blind window may be open, one span for each cause. */
    final List<Span> blindCauses = new ArrayList<>();

    final Spans mayBeBlind;

    /** When no ingest can have reached Redis, for long enough to make a blind window. */
    final Spans deaf;

    /** When verdicts may be late. */
    final Spans lagging;

    /** When a notifier may be late, or may repeat what it sent. */
    final Spans notifiersImpaired;

    /** The time in which a shard may be carried over a step of every clock. In a backlog, that is before the step itself. */
    final Optional<Span> clockStep;

    private final RunHistory history;
    private final List<Long> emptyings;

    /** Works out the effects on one check. A dependant waits for news from other shards, and so suffers their delays too. */
    FaultEffects(RunHistory history, CheckHistory check) {
        this.history = history;
        List<Span> late = new ArrayList<>();
        List<Span> undelivered = new ArrayList<>();
        for (Fault fault : history.faults) {
            Span untilRecovered = new Span(fault.fromMs() - UNDER_WAY_MS, fault.untilMs() + RECOVERY_MS);
            boolean stopsEvaluator = fault.hits(ServerHistory::evaluates);
            boolean blinds = fault.hits(ServerHistory::ingests) && !HARMLESS_TO_INGEST.contains(fault.kind());
            if (history.backlogCanFill() && stopsEvaluator) {
                blindCauses.add(untilRecovered);
            } else if (blinds) {
                blindCauses.add(new Span(fault.fromMs() - PIPELINE_MS, fault.untilMs() + BLIND_TAIL_MS));
            }
            if (blinds || stopsEvaluator) {
                late.add(untilRecovered);
            }
            if (fault.hits(ServerHistory::notifies) && HARMFUL_TO_NOTIFIERS.contains(fault.kind())) {
                undelivered.add(untilRecovered);
            }
        }
        boolean dependant =
                check.actions.stream().anyMatch(action -> action.rules().parent() != Rules.NO_PARENT);
        for (RunHistory.RejectedPing ping : history.rejectedPings) {
            if (dependant || ping.shard() == check.shard) {
                Span waiting = new Span(
                        ping.sentMs() - UNDER_WAY_MS, Spans.of(late).endOfFirstGap(ping.sentMs(), SETTING_ASIDE_MS));
                late.add(waiting);
                blindCauses.add(
                        history.backlogCanFill() ? waiting : new Span(ping.sentMs(), ping.sentMs() + BLIND_TAIL_MS));
            }
        }
        lagging = Spans.of(late);
        notifiersImpaired = Spans.of(undelivered);
        // The window of an empty Redis begins at the last sign of life that had been committed.
        emptyings = history.faults.stream()
                .filter(fault -> fault.kind() == Fault.Kind.REDIS_EMPTIED)
                .map(Fault::fromMs)
                .toList();
        emptyings.forEach(emptied -> blindCauses.add(new Span(laggingSince(emptied) - PIPELINE_MS, emptied)));
        clockStep = history.faults.stream()
                .filter(fault -> fault.kind() == Fault.Kind.ALL_CLOCKS_STEP)
                .findFirst()
                .map(step -> new Span(laggingSince(step.fromMs()), caughtUpMs(step.fromMs())));
        clockStep.ifPresent(this::addBlindnessOfStep);
        mayBeBlind = Spans.of(blindCauses);
        deaf = deafSpans();
    }

    /** By how much a deadline that runs from {@code fromMs} to {@code untilMs} may be off, because pings' dates are. */
    long dateErrorMs(long fromMs, long untilMs) {
        if (clockStep.filter(step -> step.overlaps(fromMs, untilMs)).isPresent()) {
            return DATE_ERROR_IN_STEP_MS;
        }
        boolean disturbed = clockStep.filter(step -> step.fromMs() <= untilMs).isPresent()
                || emptyings.stream().anyMatch(emptied -> emptied <= untilMs);
        return disturbed ? DATE_ERROR_MS : 0;
    }

    /** The {@link #clockStep}, if it went back. */
    Optional<Span> stepBack() {
        return clockStep.filter(step -> history.clocksSteppedMs < 0);
    }

    /** Whether an alert can have been failing for a day by the given time, as PostgreSQL's clock counts it. */
    boolean hasDayPassed(long byMs) {
        return history.clocksSteppedMs >= GIVE_UP_AFTER_MS
                && clockStep.filter(step -> step.fromMs() <= byMs).isPresent();
    }

    /** By when all that Redis took by the given time has been applied and committed. */
    long caughtUpMs(long atMs) {
        return lagging.endOfFirstGap(atMs, PIPELINE_MS);
    }

    /** The first emptying of Redis that can have taken something that was written in the given time, or never. */
    long emptiedMs(long fromMs, long untilMs) {
        return emptyings.stream()
                .filter(emptied -> fromMs <= emptied && emptied <= caughtUpMs(untilMs))
                .min(Long::compare)
                .orElse(NEVER);
    }

    /** By when a person's change has taken effect. One whose nudge was lost waits for the shard's owner to look. */
    long inEffectMs(ApiChange request) {
        boolean nudged = request.confirmedMs != NEVER && emptiedMs(request.askedMs, request.confirmedMs) == NEVER;
        return nudged ? request.confirmedMs : caughtUpMs(request.askedMs);
    }

    /** Whether a refusal at the first time has been reported by the second. Its ingest must have lived, and had Redis. */
    boolean isRefusalReported(long refusedMs, long byMs) {
        boolean alone = history.servers.stream().filter(ServerHistory::ingests).count() == 1;
        if (!alone && byMs < refusedMs + PIPELINE_MS) {
            return false;
        }
        return history.faults.stream()
                .filter(fault -> fault.hits(ServerHistory::ingests) && !HARMLESS_TO_INGEST.contains(fault.kind()))
                .filter(fault -> fault.kind() != Fault.Kind.OVERLOAD)
                .noneMatch(fault -> {
                    boolean forgets = fault.kind() == Fault.Kind.CRASH || fault.kind() == Fault.Kind.RESTART;
                    // A sole ingest reports before its next sign of life, and no deadline fires without one.
                    return (forgets || !alone)
                            && fault.fromMs() <= byMs
                            && fault.untilMs() + BLIND_TAIL_MS >= (forgets ? refusedMs : byMs);
                });
    }

    private void addBlindnessOfStep(Span step) {
        // A check on a schedule may pass over one run when it is carried.
        blindCauses.add(isUnseen(step) ? step : new Span(step.fromMs(), step.fromMs() + BLIND_TAIL_MS));
    }

    /** An evaluator that starts after a step cannot know of it, and takes it for a blind window. */
    boolean isUnseen(Span step) {
        return history.faults.stream()
                .anyMatch(fault -> (fault.kind() == Fault.Kind.CRASH || fault.kind() == Fault.Kind.RESTART)
                        && fault.hits(ServerHistory::evaluates)
                        && step.overlaps(fault.fromMs(), fault.untilMs()));
    }

    /** From when what Redis holds at the given time may have waited there. */
    private long laggingSince(long atMs) {
        return lagging.widened(PIPELINE_MS, 0).list().stream()
                .filter(span -> span.overlaps(atMs, atMs))
                .mapToLong(Span::fromMs)
                .findFirst()
                .orElse(atMs);
    }

    /** A sign of life that is sent early in a stall arrives in the end, and can leave a gap too short for a window. */
    private static Span withoutSignsOfLife(Fault fault) {
        return fault.kind() == Fault.Kind.REDIS_STALL
                ? new Span(fault.fromMs() + PIPELINE_MS, fault.untilMs() - GAP_MS)
                : new Span(fault.fromMs(), fault.untilMs());
    }

    private Spans deafSpans() {
        Spans all = Spans.of(0, NEVER);
        for (ServerHistory server : history.servers) {
            if (server.ingests()) {
                all = all.within(Spans.of(history.faults.stream()
                        .filter(fault -> DEAFENING.contains(fault.kind())
                                && fault.servers().contains(server))
                        .map(FaultEffects::withoutSignsOfLife)
                        .toList()));
            }
        }
        return Spans.of(all.list().stream()
                        .filter(span -> span.untilMs() - span.fromMs() > DEAF_MS_MIN)
                        .toList())
                .widened(-UNDER_WAY_MS, 0);
    }
}
