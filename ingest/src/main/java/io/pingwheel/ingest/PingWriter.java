package io.pingwheel.ingest;

import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;

/**
 * Takes pings into the streams within the rate limit and the backlog's bound, and notes those that it refuses. It knows no
 * socket and no real clock. It belongs to one event loop.
 */
public final class PingWriter {
    private static final long WAITING_BYTES_MAX = 32 * 1024 * 1024;

    /** A generous guess at what a ping takes in Redis besides its body and its user agent. */
    private static final int PING_OVERHEAD_BYTES = 128;

    private final Scheduler scheduler;
    private final StreamWriter writer;
    private final Admission admission;
    private final BacklogGauge gauge;
    private final Pulse pulse;

    /** The pings that wait for their shard's stream to be measured, in order of arrival. */
    private final Map<Integer, Deque<Waiting>> waiting = new HashMap<>();

    private long waitingBytes;

    private record Waiting(StreamRecord record, long bytes, Promise<StreamId> written) {}

    /** {@code streamBytes} measures the memory that one shard's stream takes. */
    public PingWriter(
            Scheduler scheduler, StreamWriter writer, IntFunction<Future<Long>> streamBytes, Admission admission) {
        this.scheduler = scheduler;
        this.writer = writer;
        this.admission = admission;
        gauge = new BacklogGauge(scheduler, streamBytes, admission);
        pulse = new Pulse(scheduler, admission, writer, gauge);
    }

    /** Starts writing the process's signs of life, unless another writer of the process has already done so. */
    public void startPulse() {
        if (admission.takePulse()) {
            pulse.start();
        }
    }

    /**
     * Succeeds once the ping may be acknowledged. Any failure but a {@link TooManyPingsException} has been noted as a refusal.
     *
     * @param arrivedMs a reading of the scheduler's monotonic clock
     */
    public Future<StreamId> write(UUID check, Ping ping, long arrivedMs) {
        long waitMs = admission.charge(check);
        if (waitMs > 0) {
            return Future.failedFuture(new TooManyPingsException(waitMs));
        }
        int shard = admission.installation().shardOf(check);
        long bytes = (long) ping.body().length + ping.origin().userAgent().length() + PING_OVERHEAD_BYTES;
        return admit(shard, new StreamRecord.Pinged(check, ping), bytes).andThen(result -> {
            if (result.failed()) {
                admission.refusals().byStream(shard, arrivedMs);
            }
        });
    }

    /** To be called when the last request has been answered. It reports the last refusals, and never fails. */
    public Future<?> stop() {
        return pulse.stop();
    }

    private Future<StreamId> admit(int shard, StreamRecord record, long bytes) {
        Backlog backlog = admission.backlog(shard);
        Deque<Waiting> queue = waiting.isEmpty() ? null : waiting.get(shard);
        if (queue == null && backlog.admit(bytes)) {
            return append(shard, record, bytes);
        }
        if (backlog.isFull() || waitingBytes >= WAITING_BYTES_MAX) {
            return noRoom();
        }
        Waiting ping = new Waiting(record, bytes, Promise.promise());
        waitingBytes += bytes;
        if (queue != null) {
            queue.add(ping);
        } else {
            Deque<Waiting> newQueue = new ArrayDeque<>();
            newQueue.add(ping);
            waiting.put(shard, newQueue);
            releaseAfterMeasuring(shard, newQueue);
        }
        return ping.written().future();
    }

    private void releaseAfterMeasuring(int shard, Deque<Waiting> queue) {
        Backlog backlog = admission.backlog(shard);
        gauge.measure(shard).onComplete(measured -> {
            while (!queue.isEmpty()) {
                Waiting ping = queue.getFirst();
                boolean admitted = backlog.admit(ping.bytes());
                if (!admitted && !backlog.isFull() && measured.succeeded()) {
                    scheduler.after(0, () -> releaseAfterMeasuring(shard, queue));
                    return;
                }
                queue.removeFirst();
                waitingBytes -= ping.bytes();
                // If the measurement failed, the ping is written anyway: waiting for another would make its sender time
                // out.
                Future<StreamId> written = admitted || measured.failed()
                        ? append(shard, ping.record(), admitted ? ping.bytes() : 0)
                        : noRoom();
                written.onComplete(ping.written());
            }
            waiting.remove(shard);
        });
    }

    private Future<StreamId> append(int shard, StreamRecord ping, long admittedBytes) {
        admission.beforePing(shard);
        // A ping is a sign of life, so earlier refusals must reach the stream before it does.
        RefusalPeriods.Spell spell = admission.refusals().unreported(shard);
        if (spell != null) {
            writer.append(shard, spell.asRecord(scheduler.monotonicMs()));
        }
        return writer.append(shard, ping)
                .andThen(ended -> admission.backlog(shard).settle(admittedBytes));
    }

    private static Future<StreamId> noRoom() {
        return Future.failedFuture("the backlog is full");
    }
}
