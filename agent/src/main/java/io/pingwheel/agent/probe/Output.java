package io.pingwheel.agent.probe;

import java.io.IOException;

/** A destination for results. Equal outputs count as one, and each gets a probe's results one at a time, in order. */
public interface Output {
    /** A failure's message says which output failed and why, without any secret. */
    void write(ProbeResult result) throws IOException, InterruptedException;

    default boolean wants(ProbeResult result) {
        return !result.isExpansion();
    }
}
