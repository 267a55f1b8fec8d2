package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Monitor;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Knows when one shard's monitors are to be polled. It goes by a monotonic clock and not by the stream's time, since starting a
 * poll decides nothing about a check. Only the result does, and that passes through the stream like any ping.
 */
final class PollSchedule {
    /** The due time of a poll that is to start immediately. */
    static final long AT_ONCE = 0;

    private final Map<UUID, Poll> byCheck = new HashMap<>();
    private final TimingWheel<Poll> wheel = new TimingWheel<>(0);

    /** The next poll of a check. While it waits or is under way it is off the wheel, so a monitor never overlaps itself. */
    static final class Poll extends TimingWheel.Timer<Poll> {
        final UUID check;
        final long projectId;
        final Monitor monitor;
        long dueMs;

        /** The time of the check's last ping when it was loaded. It is cleared once a poll has been planned from it. */
        private long resumedFromMs = Millis.NONE;

        private Poll(UUID check, long projectId, Monitor monitor) {
            this.check = check;
            this.projectId = projectId;
            this.monitor = monitor;
        }
    }

    /** Schedules the monitor of a check that has just been loaded, which another evaluator may have been polling. */
    void resume(WatchedCheck check) {
        Monitor monitor = check.activeMonitor();
        if (monitor != null) {
            Poll poll = add(check, monitor);
            poll.resumedFromMs = check.state.lastPingMs();
            plan(poll, AT_ONCE);
        }
    }

    /** To be called after each change of a check. A monitor that is new, changed or no longer paused is polled at once. */
    void note(WatchedCheck check) {
        Monitor monitor = check.activeMonitor();
        Poll known = byCheck.isEmpty() ? null : byCheck.get(check.uuid());
        if (known != null && known.monitor.equals(monitor)) {
            return;
        }
        if (known != null) {
            forget(check);
        }
        if (monitor != null) {
            plan(add(check, monitor), AT_ONCE);
        }
    }

    void forget(WatchedCheck check) {
        Poll known = byCheck.remove(check.uuid());
        if (known != null) {
            wheel.schedule(known, Millis.NONE);
        }
    }

    long nextWorkMs() {
        return wheel.nextWorkMs();
    }

    @Nullable
    Poll takeDue(long nowMs) {
        Poll poll = wheel.poll(nowMs);
        while (poll != null && poll.resumedFromMs != Millis.NONE) {
            // After a clock has stepped, the last ping may seem to lie in the future, which must not put the poll off.
            long lastMs = Math.min(poll.resumedFromMs, nowMs);
            poll.resumedFromMs = Millis.NONE;
            plan(poll, poll.monitor.nextPollMs(poll.check, lastMs));
            poll = wheel.poll(nowMs);
        }
        return poll;
    }

    /** Whether its check still has this monitor, and wants it polled. */
    boolean isCurrent(Poll poll) {
        return poll.equals(byCheck.get(poll.check));
    }

    /** Puts a poll on the wheel, unless its check has changed or gone. Returns whether it did. */
    boolean plan(Poll poll, long dueMs) {
        boolean current = isCurrent(poll);
        if (current) {
            poll.dueMs = dueMs;
            wheel.schedule(poll, dueMs);
        }
        return current;
    }

    private Poll add(WatchedCheck check, Monitor monitor) {
        Poll poll = new Poll(check.uuid(), check.setup.projectId(), monitor);
        byCheck.put(check.uuid(), poll);
        return poll;
    }
}
