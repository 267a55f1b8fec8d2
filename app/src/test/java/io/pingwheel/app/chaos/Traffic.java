package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs jobs on their schedule, whatever becomes of their pings. */
@SuppressWarnings("FutureReturnValueIgnored") // A job records the fate of its own pings.
final class Traffic implements AutoCloseable {
    static final Duration PERIOD = Duration.ofSeconds(1);

    /** It covers the longest gap that is no blind window, and the wait for the next run. */
    static final Duration GRACE = Duration.ofMillis(BlindWindow.GAP_MS_MAX).plus(PERIOD);

    private final ScheduledExecutorService scheduler = Executors.newSingleThreadScheduledExecutor();
    private final List<Job> jobs = new ArrayList<>();
    private final Client api;
    private final List<String> sites;

    Traffic(Client api, List<String> sites) {
        this.api = api;
        this.sites = sites;
    }

    List<Job> jobs() {
        return jobs;
    }

    /** Returns once the job has been heard, since a check that has had no ping never alerts. */
    Job add(String name, Random random) {
        Job job = new Job(name, PERIOD, GRACE, api, sites);
        Waits.until(() -> {
            job.run().join();
            assertThat(job.acknowledged()).isNotEmpty();
        });
        jobs.add(job);
        scheduler.scheduleAtFixedRate(
                () -> runUnlessSilent(job),
                random.nextLong(PERIOD.toMillis()),
                PERIOD.toMillis(),
                TimeUnit.MILLISECONDS);
        return job;
    }

    int acknowledged() {
        return jobs.stream().mapToInt(job -> job.acknowledged().size()).sum();
    }

    int runsUnheard() {
        return jobs.stream().mapToInt(Job::runsUnheard).sum();
    }

    @Override
    public void close() {
        scheduler.shutdownNow();
    }

    private static void runUnlessSilent(Job job) {
        if (!job.isSilentAt(System.currentTimeMillis())) {
            job.run();
        }
    }
}
