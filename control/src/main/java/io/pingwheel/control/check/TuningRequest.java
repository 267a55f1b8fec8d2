package io.pingwheel.control.check;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.ping.Ping;
import io.vertx.core.json.JsonArray;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Reads the optional rules from a request. What it leaves out stays as it is, and {@code null} unsets. */
final class TuningRequest {
    private final JsonFields fields;

    TuningRequest(JsonFields fields) {
        this.fields = fields;
    }

    Tuning applyTo(Tuning old) {
        return new Tuning(
                number("failure_threshold", Tuning.THRESHOLD_MAX, old.failureThreshold(), 1),
                number("recovery_threshold", Tuning.THRESHOLD_MAX, old.recoveryThreshold(), 1),
                seconds("run_timeout", old.runTimeoutSeconds()),
                seconds("max_duration", old.maxDurationSeconds()),
                seconds("min_duration", old.minDurationSeconds()),
                fields.isNull("success_exit_codes")
                        ? List.of()
                        : fields.array("success_exit_codes")
                                .map(TuningRequest::exitCodes)
                                .orElse(old.successExitCodes()),
                seconds("early_tolerance", old.earlyToleranceSeconds()),
                seconds("remind_every", old.remindEverySeconds()),
                fields.isNullOrEmpty("depends_on")
                        ? null
                        : fields.uuid("depends_on").orElse(old.dependsOn()),
                number("history", Tuning.HISTORY_MAX, old.history(), 0),
                !fields.isNull("expect_first_ping")
                        && fields.flag("expect_first_ping").orElse(old.expectFirstPing()));
    }

    private int number(String name, int max, int old, int unset) {
        return fields.isNull(name) ? unset : fields.integer(name, 1, max).orElse(old);
    }

    private int seconds(String name, int old) {
        return fields.isNull(name)
                ? 0
                : fields.integer(name, 0, Timing.SECONDS_MAX).orElse(old);
    }

    private static List<Integer> exitCodes(JsonArray items) {
        SortedSet<Integer> codes = new TreeSet<>();
        for (Object item : items) {
            if (!(item instanceof Integer code) || code < 0 || code > Ping.EXIT_STATUS_MAX) {
                throw Refusal.invalid("success_exit_codes", "may hold only numbers from 0 to " + Ping.EXIT_STATUS_MAX);
            }
            codes.add(code);
        }
        return List.copyOf(codes);
    }
}
