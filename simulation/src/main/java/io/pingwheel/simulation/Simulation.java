package io.pingwheel.simulation;

import io.pingwheel.simulation.cluster.Cluster;
import io.pingwheel.simulation.cluster.Faults;
import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.history.Span;
import io.pingwheel.simulation.oracle.Judgement;
import io.pingwheel.simulation.oracle.Oracle;
import io.pingwheel.simulation.story.Story;
import io.pingwheel.simulation.time.EventQueue;
import io.pingwheel.simulation.users.ChannelOwner;
import io.pingwheel.simulation.users.CheckOwner;
import io.pingwheel.simulation.users.Providers;
import io.pingwheel.simulation.world.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** One run: a cluster, its users and its faults, all drawn from one seed, and then the oracle's judgement. */
final class Simulation {
    /** The calm lasts this long after the last fault, which covers the recovery and a missed ping after a blind window. */
    private static final long CALM_MS = 25_000;

    /** After the horizon, alerts that wait for a retry have this long to leave the outbox. */
    private static final long DRAIN_MS_MAX = 400_000;

    private static final long DRAIN_STEP_MS = 3500;

    private Simulation() {}

    static SeedResult run(long seed, boolean withStory) {
        EventQueue queue = new EventQueue();
        World world =
                new World(queue, new SplittableRandom(seed), new RunHistory(), new Story(queue::nowMs, withStory));
        List<String> problems = new ArrayList<>();
        Judgement judgement = new Judgement();
        try {
            world.story().withLog(() -> play(world));
            judgement = Oracle.judge(world.history());
            judgement.violations().forEach(violation -> problems.add(violation.toString()));
        } catch (RuntimeException | StackOverflowError e) {
            problems.add("The run ended at " + Span.seconds(queue.nowMs()) + " with " + e + " in "
                    + Arrays.stream(e.getStackTrace())
                            .limit(6)
                            .map(String::valueOf)
                            .collect(Collectors.joining(" < ")));
        }
        return new SeedResult(
                seed, world.history(), judgement, problems, world.story().lines());
    }

    private static void play(World world) {
        Providers providers = new Providers(world);
        Cluster cluster = new Cluster(world, providers::courier);
        ChannelOwner channels = new ChannelOwner(world, cluster.outbox(), providers);
        CheckOwner checks = new CheckOwner(world, cluster);
        Faults faults = new Faults(world, cluster);
        cluster.start();
        world.queue().at(World.BEGIN_MS, channels::begin);
        world.queue().at(World.BEGIN_MS, checks::begin);
        faults.plan();
        world.queue().runUntil(World.CALM_FROM_MS);
        world.history().horizonMs = faults.overMs() + CALM_MS;
        world.queue().runUntil(world.history().horizonMs);
        world.tell(() -> "The horizon: all that has happened so far must have its effects");
        do {
            world.queue().runUntil(world.nowMs() + DRAIN_STEP_MS);
        } while (cluster.outbox().size() > 0 && world.nowMs() < world.history().horizonMs + DRAIN_MS_MAX);
        checks.readLogs();
        channels.readGivenUp();
    }
}
