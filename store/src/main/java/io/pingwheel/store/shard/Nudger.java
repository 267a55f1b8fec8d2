package io.pingwheel.store.shard;

import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives changes that have just been committed their place in the streams, and keeps trying while Redis is away. The owner
 * of a shard finds them too, but one that comes back to a backlog could only place them behind it. It belongs to one
 * event loop.
 */
public final class Nudger {
    private static final long RETRY_MS = 200;

    private final Scheduler scheduler;
    private final StreamWriter writer;
    private Changes.@Nullable Waiting unsent;

    public Nudger(Scheduler scheduler, StreamWriter writer) {
        this.scheduler = scheduler;
        this.writer = writer;
    }

    /** Ends with the first attempt, as {@link Changes.Waiting#nudge} does. */
    public Future<Map<Integer, StreamId>> nudge(Changes.Waiting changes) {
        return changes.nudge(writer).onFailure(failure -> {
            if (unsent == null) {
                scheduler.after(RETRY_MS, this::retry);
            }
            unsent = unsent == null ? changes : unsent.and(changes);
        });
    }

    private void retry() {
        Changes.Waiting changes = unsent;
        unsent = null;
        if (changes != null) {
            nudge(changes);
        }
    }
}
