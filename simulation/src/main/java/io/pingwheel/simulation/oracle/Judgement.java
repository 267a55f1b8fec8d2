package io.pingwheel.simulation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What the oracle has found in one run. */
public final class Judgement {
    private final long[] counts = new long[JudgementKind.values().length];
    private final List<Violation> violations = new ArrayList<>();

    /** A broken promise, with a sentence that says how. */
    public record Violation(Promise promise, String detail) {
        @Override
        public String toString() {
            return promise.wording() + ": " + detail;
        }
    }

    public long count(JudgementKind kind) {
        return counts[kind.ordinal()];
    }

    public List<Violation> violations() {
        return violations;
    }

    void note(JudgementKind kind) {
        counts[kind.ordinal()]++;
    }

    void broken(Promise promise, String detail) {
        violations.add(new Violation(promise, detail));
    }

    /** Counts the verdict if the promise was kept. */
    void require(boolean kept, JudgementKind kind, Promise promise, Supplier<String> detail) {
        if (kept) {
            note(kind);
        } else {
            broken(promise, detail.get());
        }
    }
}
