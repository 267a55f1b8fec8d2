package io.pingwheel.simulation.history;

import static io.pingwheel.simulation.history.Span.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** One check: what its job sent, what people did to it, and what its log holds in the end. */
public final class CheckHistory {
    public final int number;
    public final int shard;
    public final List<SentPing> sent = new ArrayList<>();

    /** Oldest first, beginning with its creation. */
    public final List<CheckAction> actions = new ArrayList<>();

    public final List<Assignment> assignments = new ArrayList<>();

    /** The serials in its ping log, oldest first, at the end of the run or just before its deletion. */
    public final List<Integer> logged = new ArrayList<>();

    /** The serials of the pings that the operator can see were set aside. */
    public final Set<Integer> setAside = new TreeSet<>();

    /** The check's channels from a time on. */
    public record Assignment(long fromMs, List<Integer> channels) {}

    public CheckHistory(int number, int shard) {
        this.shard = shard;
        this.number = number;
    }

    public String name() {
        return "check-" + number;
    }

    public CheckAction latestAction() {
        return actions.get(actions.size() - 1);
    }

    public long deletedMs() {
        return latestAction().kind() == CheckAction.Kind.DELETE ? latestAction().askedMs() : NEVER;
    }
}
