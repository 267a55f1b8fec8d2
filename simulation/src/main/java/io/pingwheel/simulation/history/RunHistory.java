package io.pingwheel.simulation.history;

import java.util.ArrayList;
import java.util.List;

/** The record of one run. Checks and channels are known by their places in these lists. */
public final class RunHistory {
    public final List<CheckHistory> checks = new ArrayList<>();
    public final List<ChannelHistory> channels = new ArrayList<>();
    public final List<MaintenanceWindow> maintenance = new ArrayList<>();
    public final List<ServerHistory> servers = new ArrayList<>();
    public final List<Fault> faults = new ArrayList<>();

    public final List<RejectedPing> rejectedPings = new ArrayList<>();

    /** Each shard's share of the backlog's limit, if that is so low that a stopped evaluator can fill it, and otherwise 0. */
    public long shardBytesMax;

    /** The most that a shard's stream was seen to hold under such a limit. */
    public long shardBytesPeak;

    /** By how much every clock has stepped, which happens at most once. */
    public long clocksSteppedMs;

    /** The run goes on until what happened by this time has had its effects. Nothing later is owed. */
    public long horizonMs;

    /** A ping that PostgreSQL always rejects. It holds up its own shard, and no other. */
    public record RejectedPing(int shard, long sentMs) {}

    public boolean backlogCanFill() {
        return shardBytesMax != 0;
    }
}
