package io.pingwheel.control.projectfile;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Durations;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;

/** Turns a file's entries into requests of the API, which does the checking, and its refusals into mistakes with a line. */
final class Requests {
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
        return switch (name) {
            case "duration" -> seconds(node);
            case "disabled" -> node.truth();
            case "events" -> new JsonArray(node.words());
            case "schedule" -> schedule(node);
            default -> node.text();
        };
    }

    static long seconds(Node node) {
        return Durations.parseSeconds(node.text())
                .orElseThrow(() -> node.mustBe("a duration in whole seconds, such as 90s, 1h30m or 1 day"));
    }

    /** Says what is wrong with a schedule, which the API does not, since it keeps to Healthchecks' wording. */
    static String schedule(Node node) {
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
