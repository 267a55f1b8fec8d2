package io.pingwheel.embedded.support;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;

/** Waits for what happens in the background. The limit only catches a hang, so a slow machine fails nothing. */
public final class Waits {
    private static final Duration LIMIT = Duration.ofSeconds(Integer.getInteger("wait.seconds", 60));

    private Waits() {}

    public static void until(ThrowingRunnable assertion) {
        await().atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .untilAsserted(assertion);
    }

    /** For tests in which time itself has to pass. */
    public static void sleep(long durationMs) {
        try {
            Thread.sleep(durationMs);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
