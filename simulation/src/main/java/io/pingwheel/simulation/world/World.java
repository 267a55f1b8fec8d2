package io.pingwheel.simulation.world;

import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.story.Story;
import io.pingwheel.simulation.time.EventQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Supplier;

/** What all parts of one run share. Every choice in the run comes from its one source of random numbers. */
public record World(EventQueue queue, SplittableRandom random, RunHistory history, Story story) {
    /** Jobs and people begin when the servers have started. */
    public static final long BEGIN_MS = 2000;

    /** From here on no fault begins, people change nothing, and no job changes its ways. */
    public static final long CALM_FROM_MS = 50_000;

    public long nowMs() {
        return queue.nowMs();
    }

    /** Draws a number from {@code least} to {@code most}, both included. */
    public long between(long least, long most) {
        return random.nextLong(least, most + 1);
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Picks a random subset that is not empty. A run with few kinds of event has each often, so that they coincide. */
    public <T> List<T> some(List<T> choices, double share) {
        List<T> taken = new ArrayList<>(choices);
        taken.removeIf(choice -> !chance(share));
        return taken.isEmpty() ? List.of(pick(choices)) : taken;
    }

    public UUID newUuid() {
        return new UUID(random.nextLong(), random.nextLong());
    }

    public void tell(Supplier<String> line) {
        story.tell(line);
    }

    /** Plans the task for random times before the calm. */
    public void scatter(long count, Runnable task) {
        for (long i = 0; i < count; i++) {
            queue.at(between(BEGIN_MS + 1000, CALM_FROM_MS - 1), task);
        }
    }
}
