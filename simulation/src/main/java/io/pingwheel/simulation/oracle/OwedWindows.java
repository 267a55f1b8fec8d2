package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The blind windows that the manual promises a check, as far as its job can tell. */
final class OwedWindows {
    /** How much the time of a window may differ from that of the request that fell into it. */
    private static final long SLACK_MS = 600;

    private final FaultEffects faultEffects;
    private final List<Window> windows = new ArrayList<>();

    /**
     * A window that begins by {@code beginsByMs} and ends no sooner than {@code endsFromMs}.
     *
     * @param refusal whether it comes from a refusal, which its ingest has yet to report
     */
    private record Window(long beginsByMs, long endsFromMs, boolean refusal) {}

    OwedWindows(CheckHistory check, FaultEffects faultEffects) {
        this.faultEffects = faultEffects;
        faultEffects.deaf.list().forEach(span -> windows.add(new Window(span.fromMs(), span.untilMs(), false)));
        Set<Integer> logged = new HashSet<>(check.logged);
        for (SentPing ping : check.sent) {
            if (logged.contains(ping.serial)) {
                continue;
            }
            if (ping.answer == SentPing.Answer.REFUSED) {
                windows.add(new Window(ping.sentMs + SLACK_MS, ping.sentMs, true));
            } else if (check.setAside.contains(ping.serial)) {
                windows.add(new Window(ping.answeredMs, ping.sentMs, false));
            } else if (ping.answer == SentPing.Answer.ACKNOWLEDGED
                    && faultEffects.emptiedMs(ping.sentMs, ping.answeredMs) != NEVER) {
                windows.add(new Window(ping.answeredMs, faultEffects.emptiedMs(ping.sentMs, ping.answeredMs), false));
            }
        }
    }

    /**
     * From when a check gets its period and grace anew, at the earliest. Only the first window earns them, and that may
     * be one that the job knows nothing of.
     *
     * @param openAfter a window counts if it ends after the span, and may count if it ends within it
     * @return empty if no window that began by the deadline is certain
     */
    Optional<Long> earliestEndMs(Span openAfter, long deadlineMs) {
        return windows.stream()
                .filter(window -> window.beginsByMs <= deadlineMs && window.endsFromMs > openAfter.untilMs())
                .filter(window -> !window.refusal || faultEffects.isRefusalReported(window.endsFromMs, deadlineMs))
                .map(window -> earliestEndMs(window, openAfter.fromMs()))
                .max(Long::compare);
    }

    /** Whether a window is certain to have been open at some time within the span. */
    boolean isOwedWithin(long fromMs, long untilMs, long knownByMs) {
        return windows.stream()
                .anyMatch(window -> window.beginsByMs <= untilMs
                        && window.endsFromMs > fromMs
                        && (!window.refusal || faultEffects.isRefusalReported(window.endsFromMs, knownByMs)));
    }

    private long earliestEndMs(Window window, long afterMs) {
        List<Span> causes = faultEffects.blindCauses.stream()
                .filter(cause -> cause.overlaps(afterMs, window.endsFromMs))
                .toList();
        if (causes.size() <= 1 && !window.refusal) {
            return window.endsFromMs;
        }
        return Math.max(afterMs, causes.stream().mapToLong(Span::fromMs).min().orElse(window.endsFromMs));
    }
}
