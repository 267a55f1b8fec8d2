package io.pingwheel.embedded.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** Signals that Java cannot send. */
public final class Signals {
    private Signals() {}

    /** Sends a signal such as {@code STOP} to a process that the test has started. */
    public static void send(long pid, String name) {
        try {
            assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)
                            .start()
                            .waitFor())
                    .isZero();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
