package io.pingwheel.agent.watch;

import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.system.Threads;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** Launches probes when they are due. Any thread may call it. */
final class Timetable implements AutoCloseable {
    /** The clock is read at least this often, so that a run is not missed when the clock is set or the host has slept. */
    private static final long SLEEP_MS_MAX = 10_000;

    private final Runner runner;
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Threads::daemon);
    private final Map<Probe, ScheduledFuture<?>> timers = new HashMap<>();

    Timetable(Runner runner) {
        this.runner = runner;
        timer.setRemoveOnCancelPolicy(true);
    }

    /** Schedules the given probes in place of the present ones. A probe that has not changed keeps its timer. */
    synchronized void follow(List<Probe> probes) {
        Set<Probe> wanted = new HashSet<>(probes);
        timers.forEach((probe, pending) -> {
            if (!wanted.contains(probe)) {
                pending.cancel(false);
            }
        });
        timers.keySet().retainAll(wanted);
        probes.stream().filter(probe -> !timers.containsKey(probe)).forEach(this::start);
    }

    private void start(Probe probe) {
        long shiftMs =
                ThreadLocalRandom.current().nextLong(probe.policy().jitter().toMillis() + 1);
        if (probe.policy().cadence() instanceof Cadence.Every every) {
            timers.put(
                    probe,
                    timer.scheduleAtFixedRate(
                            () -> runner.launch(probe),
                            shiftMs,
                            every.interval().toMillis(),
                            TimeUnit.MILLISECONDS));
        } else {
            await(probe, shiftMs, probe.policy().cadence().nextAfter(System.currentTimeMillis() - shiftMs));
        }
    }

    private void await(Probe probe, long shiftMs, long dueMs) {
        long sleepMs = Math.min(SLEEP_MS_MAX, dueMs - (System.currentTimeMillis() - shiftMs));
        AtomicReference<ScheduledFuture<?>> self = new AtomicReference<>();
        self.set(timer.schedule(() -> wake(probe, shiftMs, dueMs, self), sleepMs, TimeUnit.MILLISECONDS));
        timers.put(probe, self.get());
    }

    private synchronized void wake(Probe probe, long shiftMs, long dueMs, AtomicReference<ScheduledFuture<?>> self) {
        if (!Objects.equals(timers.get(probe), self.get())) {
            return;
        }
        long nowMs = System.currentTimeMillis() - shiftMs;
        if (nowMs >= dueMs) {
            runner.launch(probe);
        }
        await(probe, shiftMs, nowMs >= dueMs ? probe.policy().cadence().nextAfter(nowMs) : dueMs);
    }

    @Override
    public synchronized void close() {
        timers.clear();
        timer.shutdownNow();
    }
}
