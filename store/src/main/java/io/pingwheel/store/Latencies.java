package io.pingwheel.store;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;

/** Makes the latency meters, which Micrometer keeps in HdrHistograms. */
public final class Latencies {
    private Latencies() {}

    /** A timer with percentiles over the last two minutes, exact to two digits. */
    public static Timer timer(MeterRegistry registry, String name, String description) {
        return Timer.builder(name)
                .description(description)
                .publishPercentiles(0.5, 0.9, 0.99, 0.999)
                .percentilePrecision(2)
                .register(registry);
    }
}
