package io.pingwheel.simulation.time;

import io.pingwheel.store.time.Scheduler;
import java.util.ArrayList;
import java.util.List;

/** One life of a process. While it is frozen its tasks wait and its clocks go on. Once it is killed, no task of it runs. */
public final class SimulatedProcess implements Scheduler {
    private final EventQueue queue;
    private final WallClock wall;
    private final long monotonicOriginMs;
    private final List<Runnable> waiting = new ArrayList<>();
    private State state = State.RUNNING;

    private enum State {
        RUNNING,
        FROZEN,
        DEAD
    }

    private final class Task implements Timer, Runnable {
        private final Runnable work;
        private final long periodMs;
        private boolean cancelled;

        Task(Runnable work, long periodMs) {
            this.work = work;
            this.periodMs = periodMs;
        }

        @Override
        public void cancel() {
            cancelled = true;
        }

        @Override
        public void run() {
            if (cancelled || state == State.DEAD) {
                return;
            }
            if (state == State.FROZEN) {
                waiting.add(this);
                return;
            }
            if (periodMs > 0) {
                queue.after(periodMs, this);
            }
            work.run();
        }
    }

    /** Monotonic clocks have no common origin, and may read below zero. */
    public SimulatedProcess(EventQueue queue, WallClock wall, long monotonicOriginMs) {
        this.queue = queue;
        this.wall = wall;
        this.monotonicOriginMs = monotonicOriginMs;
    }

    @Override
    public long monotonicMs() {
        return monotonicOriginMs + queue.nowMs();
    }

    @Override
    public long wallMs() {
        return wall.nowMs();
    }

    @Override
    public Timer after(long delayMs, Runnable task) {
        Task planned = new Task(task, 0);
        queue.after(delayMs, planned);
        return planned;
    }

    @Override
    public Timer every(long periodMs, Runnable task) {
        Task planned = new Task(task, periodMs);
        queue.after(periodMs, planned);
        return planned;
    }

    public boolean isAlive() {
        return state != State.DEAD;
    }

    public void kill() {
        state = State.DEAD;
        waiting.clear();
    }

    public void freeze() {
        if (state == State.RUNNING) {
            state = State.FROZEN;
        }
    }

    /** The tasks that have waited run at once, so that no later reply overtakes them. */
    public void thaw() {
        if (state == State.FROZEN) {
            state = State.RUNNING;
            List<Runnable> due = List.copyOf(waiting);
            waiting.clear();
            due.forEach(Runnable::run);
        }
    }
}
