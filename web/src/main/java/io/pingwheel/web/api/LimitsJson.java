package io.pingwheel.web.api;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.project.Limits;
import io.pingwheel.store.project.ProjectLimits;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;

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
        return write(usage.limits())
                .put("checks", usage.checks())
                .put("monitors", usage.monitors())
                .put("stored_bytes", usage.storedBytes().orElse(null));
    }

    static JsonObject write(Limits limits) {
        return new JsonObject()
                .put(CHECKS_MAX, limits.checksMax().orElse(null))
                .put(MONITORS_MAX, limits.monitorsMax().orElse(null))
                .put(STORED_BYTES_MAX, limits.storedBytesMax().orElse(null));
    }

    /** What the request leaves out stays, and {@code null} lifts a limit. A misspelt limit must not pass for one that is set. */
    static Limits apply(JsonFields request, Limits old) {
        if (!LIMITS.containsAll(request.names())) {
            throw Refusal.invalid("the body may hold only " + String.join(", ", LIMITS));
        }
        return new Limits(
                read(request, CHECKS_MAX, COUNT_MAX, old.checksMax()),
                read(request, MONITORS_MAX, COUNT_MAX, old.monitorsMax()),
                read(request, STORED_BYTES_MAX, BYTES_MAX, old.storedBytesMax()));
    }

    private static Optional<Long> read(JsonFields request, String name, long max, Optional<Long> old) {
        return request.isNull(name)
                ? Optional.empty()
                : request.longInteger(name, 0, max).or(() -> old);
    }
}
