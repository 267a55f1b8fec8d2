package io.pingwheel.load;

import java.io.IOException;
import java.time.Duration;

final class Poll {
    private static final long INTERVAL_MS = 20;

    interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    private Poll() {}

    /** Returns whether the condition came to hold within the limit. */
    static boolean until(Duration limit, Condition condition) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - startNs > limit.toNanos()) {
                return false;
            }
            Thread.sleep(INTERVAL_MS);
        }
        return true;
    }
}
