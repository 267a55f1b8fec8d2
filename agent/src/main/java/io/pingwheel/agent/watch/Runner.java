package io.pingwheel.agent.watch;

import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.probe.ProbeAction;
import io.pingwheel.agent.probe.ProbeAttempt;
import io.pingwheel.agent.probe.Template;
import io.pingwheel.agent.system.Threads;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs each probe on a thread of its own, unless its last run has not ended. */
public final class Runner implements AutoCloseable {
    private final Board board;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads::daemon);
    private final Set<String> running = ConcurrentHashMap.newKeySet();
    private final ResultQueue resultQueue = new ResultQueue(this::execute);
    private volatile List<Output> outputs = List.of();
    private int tasks;

    public Runner(Board board) {
        this.board = board;
    }

    public void use(List<Probe> probes, List<Output> sharedOutputs) {
        outputs = sharedOutputs;
        board.show(probes);
    }

    public void launch(Probe probe) {
        if (running.add(probe.name())) {
            execute(() -> {
                try {
                    run(probe);
                } catch (InterruptedException stopping) {
                    // A run that was cut short says nothing about the service.
                } finally {
                    running.remove(probe.name());
                }
            });
        }
    }

    private void run(Probe probe) throws InterruptedException {
        Optional<ProbeAction.Context> context = board.context(probe);
        if (context.isEmpty()) {
            return;
        }
        long startNanos = System.nanoTime();
        ProbeAttempt attempt;
        try {
            attempt = probe.template().isPresent()
                    ? expand(probe, probe.template().get())
                    : probe.action().run(context.get());
        } catch (RuntimeException e) {
            attempt = ProbeAttempt.failed("the probe could not be run: " + e, "");
        }
        board.record(probe, attempt, Duration.ofNanos(System.nanoTime() - startNanos))
                .ifPresent(result -> Stream.concat(outputs.stream(), probe.outputs().stream())
                        .forEach(output -> resultQueue.send(output, result)));
    }

    private ProbeAttempt expand(Probe probe, Template template) throws InterruptedException {
        Template.Expansion expansion = template.expand(probe);
        if (!expansion.attempt().hasPassed()) {
            return expansion.attempt();
        }
        Optional<String> taken = board.expand(probe, expansion.probes());
        if (taken.isPresent()) {
            return ProbeAttempt.failed("the template failed: another probe is named '" + taken.get() + "'", "");
        }
        expansion.probes().forEach(this::launch);
        return expansion.attempt();
    }

    private synchronized void execute(Runnable task) {
        if (!threads.isShutdown()) {
            threads.execute(() -> {
                try {
                    task.run();
                } finally {
                    finished();
                }
            });
            tasks++;
        }
    }

    private synchronized void finished() {
        tasks--;
        notifyAll();
    }

    /** Waits until no probe runs and every result has been passed on. */
    public synchronized void awaitIdle() throws InterruptedException {
        while (tasks > 0) {
            wait();
        }
    }

    /** Ends the runs in progress, with their processes. */
    @Override
    public void close() {
        synchronized (this) {
            threads.shutdownNow();
        }
        try {
            threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
