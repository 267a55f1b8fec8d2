package io.pingwheel.simulation.network;

/** The state of the network between one server and one store. All of the server's links to that store share it. */
public final class NetworkRoute {
    private long cutUntilMs;
    private boolean cutSilently;
    private long stalledUntilMs;
    private long losingUntilMs;
    private long slowUntilMs;
    private long slowByMs;
    private long bytesPerMs = Long.MAX_VALUE;

    /** Nothing gets through. A silent cut lets calls time out, and any other fails them at once. */
    public void cut(long untilMs, boolean silently) {
        cutUntilMs = Math.max(cutUntilMs, untilMs);
        cutSilently = silently;
    }

    /** Requests wait, and run afterwards even if their callers have given up. */
    public void stall(long untilMs) {
        stalledUntilMs = Math.max(stalledUntilMs, untilMs);
    }

    /** Some requests run, but their callers get a failure. */
    public void loseReplies(long untilMs) {
        losingUntilMs = Math.max(losingUntilMs, untilMs);
    }

    public void slow(long untilMs, long byMs) {
        slowUntilMs = Math.max(slowUntilMs, untilMs);
        slowByMs = byMs;
    }

    /** From now on a reply takes time by its size, so a large one does not arrive before its call has timed out. */
    public void narrow(long newBytesPerMs) {
        bytesPerMs = newBytesPerMs;
    }

    boolean isCut(long nowMs) {
        return nowMs < cutUntilMs;
    }

    boolean isCutSilently() {
        return cutSilently;
    }

    long stalledUntilMs() {
        return stalledUntilMs;
    }

    boolean isLosingReplies(long nowMs) {
        return nowMs < losingUntilMs;
    }

    long extraDelayMs(long nowMs) {
        return nowMs < slowUntilMs ? slowByMs : 0;
    }

    long transferMs(long bytes) {
        return bytes / bytesPerMs;
    }
}
