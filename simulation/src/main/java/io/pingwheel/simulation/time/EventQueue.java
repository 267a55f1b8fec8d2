package io.pingwheel.simulation.time;

import java.util.PriorityQueue;

/** The true time of one run, and all that is planned in it. Events of one instant run in the order of their planning. */
public final class EventQueue {
    /** A run that takes this many events without time moving is in an endless loop. */
    private static final int EVENTS_PER_INSTANT_MAX = 100_000;

    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private long nowMs;
    private long planned;

    private record Event(long atMs, long order, Runnable task) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            return atMs == other.atMs ? Long.compare(order, other.order) : Long.compare(atMs, other.atMs);
        }
    }

    /** The time since the start of the run. */
    public long nowMs() {
        return nowMs;
    }

    public void at(long atMs, Runnable task) {
        events.add(new Event(Math.max(atMs, nowMs), planned++, task));
    }

    public void after(long delayMs, Runnable task) {
        at(nowMs + delayMs, task);
    }

    public void runUntil(long untilMs) {
        int atThisInstant = 0;
        for (Event next = events.peek(); next != null && next.atMs <= untilMs; next = events.peek()) {
            events.remove();
            atThisInstant = next.atMs == nowMs ? atThisInstant + 1 : 0;
            if (atThisInstant > EVENTS_PER_INSTANT_MAX) {
                throw new IllegalStateException("A task keeps planning itself without a delay");
            }
            nowMs = next.atMs;
            next.task.run();
        }
        nowMs = untilMs;
    }
}
