package io.pingwheel.control.projectfile;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Durations;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** Turns a file's entries into requests of the API, which does the checking, and its refusals into mistakes with a line. */
final class Requests {
    static final Set<String> DURATIONS = Set.of(
            "timeout",
            "grace",
            "run_timeout",
            "max_duration",
            "min_duration",
            "early_tolerance",
            "remind_every",
            "interval",
            "duration");
    private static final Set<String> NUMBERS =
            Set.of("failure_threshold", "recovery_threshold", "history", "certificate_days");
    private static final Set<String> FLAGS = Set.of(
            "manual_resume",
            "filter_subject",
            "filter_body",
            "filter_http_body",
            "filter_default_fail",
            "expect_first_ping",
            "disabled");
    private static final int NUMBER_MAX = 999_999_999;

    private Requests() {}

    /** The entry's members but for the named ones, each in the type that the API takes. */
    static JsonObject of(Node.Mapping entry, String... apart) {
        JsonObject request = new JsonObject();
        entry.values().forEach((name, node) -> {
            if (!node.isEmpty()
                    && !name.equals(EntryKey.FIELD)
                    && !List.of(apart).contains(name)) {
                request.put(name, value(name, node));
            }
        });
        return request;
    }

    private static Object value(String name, Node node) {
        if (DURATIONS.contains(name)) {
            return Durations.parseSeconds(node.text())
                    .orElseThrow(() -> node.mustBe("a duration in whole seconds, such as 90s, 1h30m or 1 day"));
        }
        if (NUMBERS.contains(name) || FLAGS.contains(name)) {
            return NUMBERS.contains(name) ? node.integer(0, NUMBER_MAX) : (Object) node.truth();
        }
        return switch (name) {
            case "statuses", "events" -> new JsonArray(node.words());
            case "success_exit_codes" ->
                new JsonArray(node.words().stream()
                        .map(word -> new Node.Scalar(node.place(), word).integer(0, Ping.EXIT_STATUS_MAX))
                        .toList());
            case "tags" -> node instanceof Node.Sequence ? String.join(" ", node.words()) : node.text();
            case "method", "methods" -> node.text().toUpperCase(Locale.ROOT);
            case "schedule" -> schedule(node);
            default -> node.text();
        };
    }

    /** The API, being Healthchecks', does not say what is wrong with a schedule. */
    private static String schedule(Node node) {
        try {
            return Schedule.parse(node.text()).text();
        } catch (InvalidScheduleException e) {
            throw node.place().mistake("schedule is not valid: " + e.reason());
        }
    }

    static <T> T checked(Node.Mapping entry, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal e) {
            throw mistake(entry, e);
        }
    }

    static <T> Future<T> checkedLater(Node.Mapping entry, Supplier<Future<T>> work) {
        return checked(entry, work)
                .recover(failure ->
                        Future.failedFuture(failure instanceof Refusal refusal ? mistake(entry, refusal) : failure));
    }

    /** Points at the line of the field that was refused, or of the nearest thing around it that the file has. */
    private static ConfigException mistake(Node.Mapping entry, Refusal refusal) {
        String path = refusal.item().map(Refusal.Item::list).orElse(refusal.field());
        Node at = entry;
        for (String name : path.split("\\.", -1)) {
            at = at instanceof Node.Mapping members ? members.values().getOrDefault(name, at) : at;
        }
        return at.place().mistake(refusal.getMessage());
    }
}
