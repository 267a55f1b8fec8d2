package io.pingwheel.notifier.delivery;

import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The sends that a lane has under way. A send can outlast its round, so that a round never waits for one that hangs. After a
 * second, a send no longer counts against the window's width, but it goes on.
 */
final class SendWindow {
    private static final long HANGING_AFTER_MS = 1000;

    /** After this long a round starts no more sends, which bounds what a crash repeats. */
    private static final long ROUND_MS_MAX = 1000;

    private final Scheduler scheduler;
    private final Limits limits;
    private final Function<Outgoing, Future<DeliveryAttempt>> sender;
    private final List<Send> running = new ArrayList<>();
    private final List<DeliveryAttempt> ended = new ArrayList<>();
    private Runnable onEnded = () -> {};

    /**
     * How many sends may be under way.
     *
     * @param width the limit on sends that are not hanging
     * @param total the limit on all sends. Retries get only half, so that those that always hang leave room for new alerts.
     */
    record Limits(int width, int total) {
        static final Limits PEOPLE = new Limits(1, 16);
        static final Limits PROGRAMS = new Limits(32, 128);
    }

    /** This is no record, because comparing digests by value would be slow. */
    private static final class Send {
        final Outgoing outgoing;
        final long beganMs;

        Send(Outgoing outgoing, long beganMs) {
            this.outgoing = outgoing;
            this.beganMs = beganMs;
        }
    }

    /** The sender's futures must never fail. */
    SendWindow(Scheduler scheduler, Limits limits, Function<Outgoing, Future<DeliveryAttempt>> sender) {
        this.scheduler = scheduler;
        this.limits = limits;
        this.sender = sender;
    }

    /** Whether nothing is under way, and every attempt has been handed on. */
    boolean isIdle() {
        return running.isEmpty() && ended.isEmpty();
    }

    boolean hasRoom(boolean forRetry) {
        long sinceMs = scheduler.monotonicMs() - HANGING_AFTER_MS;
        return running.size() < (forRetry ? limits.total() / 2 : limits.total())
                && (running.size() < limits.width() || running.get(running.size() - limits.width()).beganMs <= sinceMs);
    }

    /** The queues from which nothing more may be sent until their attempts have been recorded. */
    Set<Long> busyQueues() {
        Set<Long> busy = new HashSet<>();
        Stream.concat(
                        running.stream().map(send -> send.outgoing),
                        ended.stream().map(DeliveryAttempt::outgoing))
                .flatMap(outgoing -> outgoing.entries().stream())
                .map(Outbox.Entry::queueId)
                .forEach(busy::add);
        return busy;
    }

    /**
     * Starts messages in their order for as long as they may start, and gives all attempts that have ended since the last
     * round. Once it can start no more, it waits for its sends only until its next look.
     */
    Future<List<DeliveryAttempt>> round(List<Outgoing> messages, Predicate<Outgoing> mayStart, long lookEveryMs) {
        Round round = new Round(messages, mayStart);
        Scheduler.Timer timer = scheduler.every(lookEveryMs, () -> round.advance(true));
        onEnded = () -> round.advance(false);
        round.advance(false);
        return round.done.future().map(done -> {
            timer.cancel();
            List<DeliveryAttempt> attempts = List.copyOf(ended);
            ended.clear();
            return attempts;
        });
    }

    /** Completes when no send is under way. */
    Future<Void> drained() {
        Promise<Void> drained = Promise.promise();
        onEnded = () -> {
            if (running.isEmpty()) {
                drained.tryComplete();
            }
        };
        onEnded.run();
        return drained.future();
    }

    private final class Round {
        final Promise<Void> done = Promise.promise();
        private final long untilMs = scheduler.monotonicMs() + ROUND_MS_MAX;
        private final Deque<Outgoing> waiting;
        private final Predicate<Outgoing> mayStart;
        private int unfinished;
        private boolean starting;

        Round(List<Outgoing> messages, Predicate<Outgoing> mayStart) {
            waiting = new ArrayDeque<>(messages);
            this.mayStart = mayStart;
        }

        void advance(boolean looking) {
            if (starting || done.future().isComplete()) {
                return; // If a send ended at once, the loop below goes on, and the stack stays flat.
            }
            starting = true;
            while (nextMayStart() && hasRoom(waiting.element().isRetry())) {
                start(waiting.remove());
            }
            starting = false;
            // Retries that wait for room must not keep the lane from looking for new alerts.
            boolean wantsRoom = nextMayStart() && !(looking && waiting.element().isRetry());
            boolean settled = running.isEmpty() || (unfinished == 0 && !ended.isEmpty());
            if (!wantsRoom && (looking || settled)) {
                done.complete();
            }
        }

        private boolean nextMayStart() {
            return !waiting.isEmpty() && scheduler.monotonicMs() < untilMs && mayStart.test(waiting.element());
        }

        private void start(Outgoing outgoing) {
            Send send = new Send(outgoing, scheduler.monotonicMs());
            running.add(send);
            unfinished++;
            sender.apply(outgoing).onSuccess(attempt -> {
                running.remove(send);
                unfinished--;
                ended.add(attempt);
                onEnded.run();
            });
        }
    }
}
