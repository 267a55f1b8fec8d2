package io.pingwheel.load;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one run measured, in the order it was measured. */
final class Figures {
    private final Map<Measure, Double> values = new LinkedHashMap<>();

    void add(Measure measure, double value) {
        values.put(measure, value);
    }

    void add(String label, Latency latency) {
        add(new Measure(label + " p50", Measure.Unit.MILLISECONDS), latency.p50Us() / 1e3);
        add(new Measure(label + " p99", Measure.Unit.MILLISECONDS), latency.p99Us() / 1e3);
        add(new Measure(label + " max", Measure.Unit.MILLISECONDS), latency.maxUs() / 1e3);
    }

    /** Only if the other measure was taken in this run. */
    void addShare(String label, double value, Measure whole) {
        get(whole).ifPresent(base -> add(new Measure(label, Measure.Unit.PERCENT), 100 * value / base));
    }

    Optional<Double> get(Measure measure) {
        return Optional.ofNullable(values.get(measure));
    }

    List<Measure> measures() {
        return List.copyOf(values.keySet());
    }
}
