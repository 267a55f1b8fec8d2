package io.pingwheel.load;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Half the top load for half an hour, with the sizes that must level off. */
final class SoakScenario implements Scenario {
    private static final int MINUTES = 30;
    private static final int SAMPLE_EVERY_MINUTES = 5;

    @Override
    public String name() {
        return "soak";
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        Wrk half = bench.wrk().pacedAt(PingsScenario.topRate(bench, figures) / 2);
        try (Target target = bench.openFull()) {
            long storedBefore = target.countPings();
            FutureTask<Target.Burst> load =
                    new FutureTask<>(() -> target.burst(half, target.checks(), MINUTES * 60 + 5));
            long startNs = System.nanoTime();
            new Thread(load).start();
            for (int minute = SAMPLE_EVERY_MINUTES;
                    minute <= MINUTES && !load.isDone();
                    minute += SAMPLE_EVERY_MINUTES) {
                TimeUnit.NANOSECONDS.sleep(startNs + TimeUnit.MINUTES.toNanos(minute) - System.nanoTime());
                sample(target.process(), "Soak, minute " + minute, figures);
            }
            Wrk.Result replies = load.get().replies();
            if (target.countPings() - storedBefore != replies.acknowledged()) {
                throw new BenchmarkFailure(
                        "n_pings did not rise by the " + replies.acknowledged() + " pings that were acknowledged");
            }
            figures.add(
                    new Measure("Soak: load", Measure.Unit.PER_SECOND), replies.perSecondUntil(replies.lastReply()));
        } catch (ExecutionException e) {
            throw new IOException("the load failed: " + e.getMessage(), e);
        }
    }

    private static void sample(ServerProcess server, String label, Figures figures)
            throws IOException, InterruptedException {
        double heap = server.usage().heapMegabytes();
        double redis = server.usage().megabytes("redis");
        double tables = server.tables().number("SELECT pg_database_size(current_database())") / 1048576.0;
        System.err.printf(Locale.ROOT, "%s: heap %.0f MB, Redis %.0f MB, tables %.0f MB%n", label, heap, redis, tables);
        figures.add(new Measure(label + ": live heap", Measure.Unit.MEGABYTES), heap);
        figures.add(new Measure(label + ": Redis", Measure.Unit.MEGABYTES), redis);
        figures.add(new Measure(label + ": tables", Measure.Unit.MEGABYTES), tables);
    }
}
