package io.pingwheel.agent.watch;

import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeResult;
import io.pingwheel.agent.system.Terminal;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Hands results to outputs. Each output has a queue per probe, so a slow one delays neither a probe nor another output. */
final class ResultQueue {
    private static final int WAITING_MAX = 20;

    private final Executor threads;
    private final Map<Lane, Deque<ProbeResult>> waiting = new HashMap<>();

    /** The last failure of each lane, so that a repeated one is printed only once. */
    private final Map<Lane, String> lastFailures = new ConcurrentHashMap<>();

    private record Lane(Output output, String probe) {}

    ResultQueue(Executor threads) {
        this.threads = threads;
    }

    synchronized void send(Output output, ProbeResult result) {
        if (!output.wants(result)) {
            return;
        }
        Lane lane = new Lane(output, result.probe().name());
        Deque<ProbeResult> queue = waiting.get(lane);
        if (queue == null) {
            waiting.put(lane, new ArrayDeque<>(List.of(result)));
            threads.execute(() -> drain(lane));
            return;
        }
        if (queue.size() == WAITING_MAX) {
            queue.removeFirst();
            complain(lane, "an output is " + WAITING_MAX + " results behind, so it misses the oldest");
        }
        queue.addLast(result);
    }

    private void drain(Lane lane) {
        for (ProbeResult result = next(lane); result != null; result = next(lane)) {
            try {
                lane.output().write(result);
                lastFailures.remove(lane);
            } catch (IOException | RuntimeException e) {
                complain(lane, String.valueOf(e.getMessage()));
            } catch (InterruptedException stopping) {
                return;
            }
        }
    }

    private synchronized @Nullable ProbeResult next(Lane lane) {
        ProbeResult result = Objects.requireNonNull(waiting.get(lane)).pollFirst();
        if (result == null) {
            waiting.remove(lane);
        }
        return result;
    }

    private void complain(Lane lane, String failure) {
        if (!failure.equals(lastFailures.put(lane, failure))) {
            Terminal.warn("a result of '" + lane.probe() + "' was not passed on: " + failure);
        }
    }
}
