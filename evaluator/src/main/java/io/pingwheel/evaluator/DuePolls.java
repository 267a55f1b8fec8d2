package io.pingwheel.evaluator;

import io.pingwheel.core.FairQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The polls that are due in an evaluator's shards, and which of them start next. Projects take turns. */
final class DuePolls {
    private static final int UNDER_WAY_MAX = 4096;
    private static final int RESERVED = 1024;

    /** The polls started per turn and shard, so that many overdue ones do not hit a server or the event loop at once. */
    private static final int STARTS_MAX = 4;

    /** The polls taken off the wheel per turn and shard, so that many newly loaded ones do not hold up the event loop. */
    private static final int TAKES_MAX = 5000;

    private static final int TURNS_BETWEEN_SWEEPS = 250;

    private final FairQueue<Due> queue = new FairQueue<>(UNDER_WAY_MAX, RESERVED);
    private long turns;

    /** A poll that has left its shard's wheel. */
    record Due(PollSchedule polls, PollSchedule.Poll poll) {
        /** While it waited, its check may have been edited, paused or deleted, or its shard given up. */
        private boolean isWanted(Set<PollSchedule> owned) {
            return owned.contains(polls) && polls.isCurrent(poll);
        }
    }

    /** Takes in what has become due, and gives the polls to start now. Each must be passed to {@link #finish}. */
    List<FairQueue.Started<Due>> turn(Collection<PollSchedule> shards, long nowMs) {
        Set<PollSchedule> owned = Set.copyOf(shards);
        shards.forEach(polls -> takeDue(polls, nowMs));
        if (++turns % TURNS_BETWEEN_SWEEPS == 0 || owned.isEmpty()) {
            queue.removeIf(due -> !due.isWanted(owned));
        }
        List<FairQueue.Started<Due>> starting = new ArrayList<>();
        while (starting.size() < STARTS_MAX * owned.size()) {
            FairQueue.Started<Due> next = queue.start();
            if (next == null) {
                break;
            }
            if (next.work().isWanted(owned)) {
                starting.add(next);
            } else {
                queue.finish(next);
            }
        }
        return starting;
    }

    void finish(FairQueue.Started<Due> started) {
        queue.finish(started);
    }

    int waiting() {
        return queue.size();
    }

    private void takeDue(PollSchedule polls, long nowMs) {
        for (int taken = 0; taken < TAKES_MAX; taken++) {
            PollSchedule.Poll poll = polls.takeDue(nowMs);
            if (poll == null) {
                return;
            }
            queue.add(poll.projectId, new Due(polls, poll));
        }
    }
}
