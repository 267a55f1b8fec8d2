package io.pingwheel.outbound;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Asks the operating system's resolver, which blocks, on a thread for each lookup. Callers bound their number. */
final class SystemResolver {
    /** Vert.x's worker pools never shrink. These threads end when idle, and do not hold up the process's exit. */
    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "pingwheel-dns");
        thread.setDaemon(true);
        return thread;
    });

    private SystemResolver() {}

    /** The answer comes on the caller's event loop. */
    static Future<List<InetAddress>> lookUp(Vertx vertx, String host) {
        CompletableFuture<List<InetAddress>> answer = new CompletableFuture<>();
        THREADS.execute(() -> {
            try {
                answer.complete(List.of(InetAddress.getAllByName(host)));
            } catch (UnknownHostException | RuntimeException e) {
                answer.completeExceptionally(e);
            }
        });
        return Future.fromCompletionStage(answer, vertx.getOrCreateContext());
    }
}
