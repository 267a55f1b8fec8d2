package io.pingwheel.simulation;

import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.oracle.Judgement;
import java.util.List;

/**
 * How one seed ended.
 *
 * @param problems the broken promises, or the exception that ended the run
 * @param story empty unless it was asked for
 */
record SeedResult(long seed, RunHistory history, Judgement judgement, List<String> problems, List<String> story) {}
