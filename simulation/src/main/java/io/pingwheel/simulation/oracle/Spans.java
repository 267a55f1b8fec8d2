package io.pingwheel.simulation.oracle;

import io.pingwheel.simulation.history.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** A set of instants, as spans that are in order and do not touch. */
record Spans(List<Span> list) {
    static final Spans NONE = new Spans(List.of());

    static Spans of(long fromMs, long untilMs) {
        return fromMs < untilMs ? new Spans(List.of(new Span(fromMs, untilMs))) : NONE;
    }

    static Spans of(Collection<Span> any) {
        List<Span> sorted = new ArrayList<>(any);
        sorted.removeIf(span -> span.fromMs() >= span.untilMs());
        sorted.sort(Comparator.comparingLong(Span::fromMs));
        List<Span> merged = new ArrayList<>();
        for (Span span : sorted) {
            int last = merged.size() - 1;
            if (last < 0 || merged.get(last).untilMs() < span.fromMs()) {
                merged.add(span);
            } else if (merged.get(last).untilMs() < span.untilMs()) {
                merged.set(last, new Span(merged.get(last).fromMs(), span.untilMs()));
            }
        }
        return new Spans(merged);
    }

    Spans plus(Spans other) {
        if (other.isEmpty()) {
            return this;
        }
        List<Span> both = new ArrayList<>(list);
        both.addAll(other.list);
        return of(both);
    }

    Spans minus(Spans other) {
        List<Span> left = new ArrayList<>();
        for (Span span : list) {
            long fromMs = span.fromMs();
            for (Span cut : other.list) {
                if (cut.untilMs() > fromMs && cut.fromMs() < span.untilMs()) {
                    if (cut.fromMs() > fromMs) {
                        left.add(new Span(fromMs, cut.fromMs()));
                    }
                    fromMs = cut.untilMs();
                }
            }
            if (fromMs < span.untilMs()) {
                left.add(new Span(fromMs, span.untilMs()));
            }
        }
        return new Spans(left);
    }

    Spans within(Spans other) {
        return minus(minus(other));
    }

    /** Each span made longer at its start and at its end. A negative amount shortens it. */
    Spans widened(long beforeMs, long afterMs) {
        return of(list.stream()
                .map(span -> new Span(span.fromMs() - beforeMs, span.untilMs() + afterMs))
                .toList());
    }

    boolean isEmpty() {
        return list.isEmpty();
    }

    /** Whether any instant from {@code fromMs} to {@code untilMs}, both included, is in the set. */
    boolean overlaps(long fromMs, long untilMs) {
        for (Span span : list) {
            if (span.overlaps(fromMs, untilMs)) {
                return true;
            }
        }
        return false;
    }

    boolean covers(long fromMs, long untilMs) {
        return list.stream().anyMatch(span -> span.fromMs() <= fromMs && untilMs < span.untilMs());
    }

    /** The end of the first stretch of the given length, from the given time on, that is outside the set. */
    long endOfFirstGap(long fromMs, long lengthMs) {
        long startMs = fromMs;
        for (Span span : list) {
            if (span.overlaps(startMs, startMs + lengthMs)) {
                startMs = span.untilMs();
            }
        }
        return startMs + lengthMs;
    }
}
