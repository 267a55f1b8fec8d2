package io.pingwheel.store.check;

/**
 * What is known of a check beyond its settings and its state.
 *
 * @param pingKey its project's, or empty
 * @param slugShared whether another check of the project has its slug, so that pings by slug are refused
 */
public record CheckFacts(long createdMs, String pingKey, boolean slugShared) {
    /** Leaves out the ping key, which is a secret. */
    @Override
    public String toString() {
        return "CheckFacts[createdMs=" + createdMs + "]";
    }
}
