package io.pingwheel.load;

/** A correctness check failed or a step could not be done. No figure of such a run is reported. */
final class BenchmarkFailure extends RuntimeException {
    BenchmarkFailure(String message) {
        super(message);
    }
}
