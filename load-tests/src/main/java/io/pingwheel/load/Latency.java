package io.pingwheel.load;

import org.HdrHistogram.Histogram;

record Latency(long p50Us, long p99Us, long maxUs) {
    static Latency of(Histogram micros) {
        return new Latency(micros.getValueAtPercentile(50), micros.getValueAtPercentile(99), micros.getMaxValue());
    }
}
