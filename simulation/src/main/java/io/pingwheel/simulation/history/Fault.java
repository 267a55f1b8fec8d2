package io.pingwheel.simulation.history;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Trouble that the run has caused.
 *
 * @param servers those that it hits
 */
public record Fault(Kind kind, List<ServerHistory> servers, long fromMs, long untilMs) {
    /** What happens to the servers. */
    public enum Kind {
        CRASH("are killed"),
        RESTART("stop cleanly"),
        FREEZE("are frozen"),
        OVERLOAD("refuse pings, because a limit of theirs is reached"),
        REDIS_CUT("cannot reach Redis"),
        REDIS_STALL("have their requests to Redis held up, to run afterwards"),
        REDIS_REPLIES_LOST("lose replies from Redis"),
        REDIS_SLOW("have a slow link to Redis"),
        REDIS_NARROW("may lag, since their link to Redis is narrow from now on"),
        REDIS_EMPTIED("find that Redis has come back empty"),
        POSTGRES_CUT("cannot reach PostgreSQL"),
        POSTGRES_STALL("have their requests to PostgreSQL held up, to run afterwards"),
        POSTGRES_REPLIES_LOST("lose replies from PostgreSQL"),

        REDIS_CLOCK_STEP("see Redis's clock step"),
        ALL_CLOCKS_STEP("see every clock step");

        private final String wording;

        Kind(String wording) {
            this.wording = wording;
        }
    }

    public boolean hits(Predicate<ServerHistory> role) {
        return servers.stream().anyMatch(role);
    }

    public String describe() {
        return "Until " + Span.seconds(untilMs) + ", these servers " + kind.wording + ": "
                + servers.stream().map(ServerHistory::name).collect(Collectors.joining(", "));
    }
}
