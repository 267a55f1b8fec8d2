package io.pingwheel.simulation.history;

/** One of Pingwheel's processes, through all its restarts. */
public record ServerHistory(String name, boolean ingests, boolean evaluates, boolean notifies) {
    public boolean hasRolesOf(ServerHistory other) {
        return ingests == other.ingests && evaluates == other.evaluates && notifies == other.notifies;
    }
}
