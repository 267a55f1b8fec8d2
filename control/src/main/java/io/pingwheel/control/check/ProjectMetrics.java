package io.pingwheel.control.check;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.store.check.CheckSummaries;
import io.pingwheel.store.check.StatusCount;
import io.pingwheel.store.check.StatusCounts;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;

/** Reads the statuses of all of a project's checks, for Prometheus. */
public final class ProjectMetrics {
    private final ControlContext context;

    /** Reads that judge every check at the same time, however long they take. None of them holds all checks in memory. */
    public final class Reading {
        private final long projectId;
        private final long nowMs = context.clock().millis();

        private Reading(long projectId) {
            this.projectId = projectId;
        }

        public Future<Void> forEachCheck(Function<List<CheckSummaries.Summary>, Future<Void>> consumer) {
            return new CheckSummaries(context.database()).forEach(projectId, nowMs, consumer);
        }

        public Future<Void> forEachTag(Function<List<StatusCounts.Tagged>, Future<Void>> consumer) {
            return new StatusCounts(context.database()).forEachTag(projectId, nowMs, consumer);
        }

        public Future<StatusCount> total() {
            return new StatusCounts(context.database()).ofProject(projectId, nowMs);
        }
    }

    public ProjectMetrics(ControlContext context) {
        this.context = context;
    }

    /** The reading shows every ping that was acknowledged before this call. */
    public Future<Reading> read(long projectId) {
        Reading reading = new Reading(projectId);
        return context.freshness().awaitAll().map(reading);
    }
}
