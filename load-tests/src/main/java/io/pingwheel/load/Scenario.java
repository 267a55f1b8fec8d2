package io.pingwheel.load;

import java.io.IOException;

/** One measurement. To add one, implement this and list it in {@link Benchmark}. */
interface Scenario {
    /** What the command line calls it. */
    String name();

    /** Whether it can only run against Pingwheel, and so is not run by default against a given base URL. */
    default boolean needsPingwheel() {
        return false;
    }

    /** Whether it takes so long that it runs only when it is named. */
    default boolean isSlow() {
        return false;
    }

    /**
     * Measures, and adds its figures to those that earlier scenarios took in the same run.
     *
     * @throws BenchmarkFailure if the server did not behave correctly
     */
    void run(Bench bench, Figures figures) throws IOException, InterruptedException;
}
