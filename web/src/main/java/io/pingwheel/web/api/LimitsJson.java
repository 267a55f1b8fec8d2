package io.pingwheel.web.api;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.project.Limits;
import io.pingwheel.store.project.ProjectLimits;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A project's limits as the operator's API reads and writes them. */
final class LimitsJson {
    private static final String CHECKS_MAX = "checks_max";
    private static final String MONITORS_MAX = "monitors_max";
    private static final String STORED_BYTES_MAX = "stored_bytes_max";
    private static final List<String> LIMITS = List.of(CHECKS_MAX, MONITORS_MAX, STORED_BYTES_MAX);
    private static final long COUNT_MAX = 1_000_000_000;
    private static final long BYTES_MAX = 1_000_000_000_000_000L;

    private LimitsJson() {}

    static JsonObject write(ProjectLimits.Usage usage) {
        return new JsonObject()
                .put(CHECKS_MAX, usage.limits().checksMax().orElse(null))
                .put(MONITORS_MAX, usage.limits().monitorsMax().orElse(null))
                .put(STORED_BYTES_MAX, usage.limits().storedBytesMax().orElse(null))
                .put("checks", usage.checks())
                .put("monitors", usage.monitors())
                .put("stored_bytes", usage.storedBytes().orElse(null));
    }

    /** Refuses an unknown member, since a misspelt limit would otherwise seem to have been set. */
    static UnaryOperator<Limits> readChange(JsonFields request) {
        if (!LIMITS.containsAll(request.names())) {
            throw Refusal.invalid("the body may hold only " + String.join(", ", LIMITS));
        }
        UnaryOperator<Optional<Long>> checks = readChange(request, CHECKS_MAX, COUNT_MAX);
        UnaryOperator<Optional<Long>> monitors = readChange(request, MONITORS_MAX, COUNT_MAX);
        UnaryOperator<Optional<Long>> bytes = readChange(request, STORED_BYTES_MAX, BYTES_MAX);
        return old -> new Limits(
                checks.apply(old.checksMax()), monitors.apply(old.monitorsMax()), bytes.apply(old.storedBytesMax()));
    }

    /** A limit that the request leaves out stays as it is, and {@code null} lifts it. */
    private static UnaryOperator<Optional<Long>> readChange(JsonFields request, String name, long max) {
        Optional<Long> sent = request.isNull(name) ? Optional.empty() : request.longInteger(name, 0, max);
        return request.has(name) ? old -> sent : UnaryOperator.identity();
    }
}
