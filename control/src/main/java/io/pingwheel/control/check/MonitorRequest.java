package io.pingwheel.control.check;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.format.RulesFormat;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the member {@code monitor} of a request. What it leaves out stays as it is, and {@code null} removes the monitor. */
final class MonitorRequest {
    private static final String PREFIX = "monitor.";

    private final boolean removes;
    private final boolean sent;

    /** The members under the names by which errors point at them. */
    private final JsonFields fields;

    MonitorRequest(JsonFields request) {
        removes = request.isNull("monitor");
        sent = request.has("monitor");
        JsonObject members = new JsonObject();
        if (!removes) {
            request.object("monitor")
                    .ifPresent(monitor ->
                            monitor.forEach(member -> members.put(PREFIX + member.getKey(), member.getValue())));
        }
        Set<String> known = RulesFormat.monitorJson(Monitor.BLANK).fieldNames();
        if (!members.fieldNames().stream().allMatch(name -> known.contains(name.substring(PREFIX.length())))) {
            throw Refusal.invalid("monitor", "may hold only " + String.join(", ", known));
        }
        fields = new JsonFields(members);
    }

    @Nullable
    Monitor applyTo(@Nullable Monitor before) {
        if (removes || !sent) {
            return removes ? null : before;
        }
        Monitor old = Objects.requireNonNullElse(before, Monitor.BLANK);
        Set<String> methods = Stream.of(Monitor.Method.values()).map(Enum::name).collect(Collectors.toSet());
        return new Monitor(
                url().orElse(old.url()),
                fields.integer("monitor.interval", 1, Timing.SECONDS_MAX).orElse(old.intervalSeconds()),
                fields.choice("monitor.method", methods)
                        .map(Monitor.Method::valueOf)
                        .orElse(old.method()),
                fields.array("monitor.statuses").map(MonitorRequest::statuses).orElse(old.statuses()),
                fields.text("monitor.contains", Monitor.CONTAINS_LENGTH_MAX).orElse(old.contains()),
                fields.integer("monitor.timeout", 1, Monitor.TIMEOUT_SECONDS_MAX)
                        .orElse(old.timeoutSeconds()),
                fields.integer("monitor.certificate_days", 0, Monitor.CERTIFICATE_DAYS_MAX)
                        .orElse(old.certificateDays()));
    }

    /** A name is checked each time that it is polled. This only tells the user early of a host that can never work. */
    void requireAllowed(AddressGuard guard) {
        url().ifPresent(url -> aboutUrl(() -> HttpUrl.parse(url).requireAllowed(guard)));
    }

    private Optional<String> url() {
        return fields.text("monitor.url", Monitor.URL_LENGTH_MAX).map(url -> {
            if (!aboutUrl(() -> HttpUrl.parse(url)).userInfo().isEmpty()) {
                throw Refusal.invalid("monitor.url", "must not hold a password, since it is stored and shown as it is");
            }
            return url.strip();
        });
    }

    private static HttpUrl aboutUrl(Supplier<HttpUrl> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("monitor.url", String.valueOf(e.getMessage()));
        }
    }

    private static StatusCodes statuses(JsonArray items) {
        try {
            return StatusCodes.parse(items.stream().map(String::valueOf).toList());
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("monitor.statuses", "is not valid: " + e.getMessage());
        }
    }
}
