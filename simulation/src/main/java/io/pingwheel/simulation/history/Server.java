package io.pingwheel.simulation.history;

/** One of Pingwheel's processes, through all its restarts. */
public record Server(String name, boolean ingests, boolean evaluates, boolean notifies) {
    public boolean hasRolesOf(Server other) {
        return ingests == other.ingests && evaluates == other.evaluates && notifies == other.notifies;
    }
}
