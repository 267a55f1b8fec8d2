package io.pingwheel.simulation.network;

import io.pingwheel.simulation.time.EventQueue;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * A process's connection to a store. A request that has left runs even if the process dies, and a call that fails may have
 * run, or may yet run.
 */
public final class Link {
    private static final int LATENCY_MS_MAX = 4;
    private static final double REPLY_LOSS_CHANCE = 0.3;

    private final EventQueue queue;
    private final Scheduler caller;
    private final NetworkRoute route;
    private final SplittableRandom random;
    private final Kind kind;
    private final Deque<Call<?>> stalled = new ArrayDeque<>();
    private long lastArrivalMs;
    private long lastReplyMs;

    /** What is at the other end. */
    public enum Kind {
        /** One connection, which keeps its requests and its replies in order. */
        REDIS(3000),
        /** A pool, whose calls can overtake each other. */
        POSTGRES(5000);

        private final long answerMsMax;

        Kind(long answerMsMax) {
            this.answerMsMax = answerMsMax;
        }
    }

    private record Call<T>(Supplier<Future<T>> request, ToLongFunction<T> bytes, long timesOutMs, Promise<T> answer) {}

    public Link(EventQueue queue, Scheduler caller, NetworkRoute route, SplittableRandom random, Kind kind) {
        this.queue = queue;
        this.caller = caller;
        this.route = route;
        this.random = random;
        this.kind = kind;
    }

    public <T> Future<T> call(Supplier<Future<T>> request) {
        return call(request, 0, reply -> 0);
    }

    /** For a request that the store may take the given time over, and whose reply has a size that matters. */
    public <T> Future<T> call(Supplier<Future<T>> request, long waitMs, ToLongFunction<T> bytes) {
        Call<T> call = new Call<>(request, bytes, queue.nowMs() + waitMs + kind.answerMsMax, Promise.promise());
        long arrivalMs = queue.nowMs() + latencyMs();
        lastArrivalMs = kind == Kind.REDIS ? Math.max(lastArrivalMs, arrivalMs) : arrivalMs;
        queue.at(lastArrivalMs, () -> arrive(call));
        return call.answer.future();
    }

    /** Puts a store at the other end of this link. Each of the store's methods must return a future. */
    public <S> S remote(Class<S> type, S store) {
        InvocationHandler handler = (proxy, method, arguments) -> call(() -> {
            try {
                return (Future<?>) method.invoke(store, arguments);
            } catch (ReflectiveOperationException e) {
                throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
            }
        });
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** Brings a notification from the store, unless the way is cut. */
    public void notifyCaller(Runnable listener) {
        if (!route.isCut(queue.nowMs())) {
            caller.after(Math.max(0, route.stalledUntilMs() - queue.nowMs()) + latencyMs(), listener);
        }
    }

    private void arrive(Call<?> call) {
        if (route.isCut(queue.nowMs())) {
            fail(call, route.isCutSilently());
        } else if (kind == Kind.REDIS && !stalled.isEmpty() && stalled.getFirst().timesOutMs <= queue.nowMs()) {
            fail(call, false); // After a timeout, the real link sends nothing until Redis answers again.
        } else if (queue.nowMs() < route.stalledUntilMs() || !stalled.isEmpty()) {
            fail(call, true);
            stalled.add(call);
            queue.at(route.stalledUntilMs(), this::endStall);
        } else {
            run(call);
        }
    }

    private void endStall() {
        if (queue.nowMs() < route.stalledUntilMs()) {
            queue.at(route.stalledUntilMs(), this::endStall);
        } else if (kind == Kind.REDIS) {
            run(stalled.removeFirst());
        } else {
            Call<?> call = stalled.removeFirst();
            queue.after(random.nextInt(10 * LATENCY_MS_MAX), () -> run(call));
        }
    }

    private <T> void run(Call<T> call) {
        call.request.get().onComplete(result -> {
            if (route.isCut(queue.nowMs())) {
                fail(call, route.isCutSilently());
            } else if (route.isLosingReplies(queue.nowMs()) && random.nextDouble() < REPLY_LOSS_CHANCE) {
                fail(call, false);
            } else {
                reply(call, result);
            }
        });
    }

    private <T> void reply(Call<T> call, AsyncResult<T> result) {
        long transferMs = result.succeeded() ? route.transferMs(call.bytes.applyAsLong(result.result())) : 0;
        long replyMs = queue.nowMs() + latencyMs() + transferMs;
        if (replyMs > call.timesOutMs) {
            fail(call, true);
            return;
        }
        lastReplyMs = kind == Kind.REDIS ? Math.max(lastReplyMs, replyMs) : replyMs;
        caller.after(lastReplyMs - queue.nowMs(), () -> {
            if (!call.answer.future().isComplete()) {
                call.answer.handle(result);
            }
        });
    }

    private void fail(Call<?> call, boolean silently) {
        caller.after(
                silently ? call.timesOutMs - queue.nowMs() : latencyMs(),
                () -> call.answer.tryFail(silently ? "no answer in time" : "the connection was reset"));
    }

    private long latencyMs() {
        return 1 + random.nextInt(LATENCY_MS_MAX) + route.extraDelayMs(queue.nowMs());
    }
}
