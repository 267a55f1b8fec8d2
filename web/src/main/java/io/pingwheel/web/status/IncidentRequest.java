package io.pingwheel.web.status;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.status.Incident;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A request to open an incident, change it or add to it. */
final class IncidentRequest {
    static final int MESSAGE_LENGTH_MAX = 2000;

    private static final int TITLE_LENGTH_MAX = 200;
    private static final int UPDATES_MAX = 50;

    /** A client's clock may be a little ahead. */
    private static final long SKEW_MS_MAX = 60_000;

    private final JsonFields fields;
    private final PublicFields texts;
    private final ZoneId zone;
    private final long nowMs;

    IncidentRequest(JsonObject json, ZoneId zone, long nowMs) {
        fields = new JsonFields(json);
        texts = new PublicFields(fields);
        this.zone = zone;
        this.nowMs = nowMs;
    }

    Incident open(int number) {
        return new Incident(
                number,
                texts.filledLine("title", TITLE_LENGTH_MAX).orElseThrow(() -> PublicFields.missing("title")),
                texts.choice("impact", Incident.Impact.class).orElse(Incident.Impact.MINOR),
                List.of(update(Incident.Stage.INVESTIGATING, 0)));
    }

    /** Changes the title and the impact. */
    Incident edit(Incident old) {
        if (fields.has("status") || fields.has("message")) {
            throw new Refusal(Refusal.Kind.MALFORMED, "a status or a message is posted to the incident's updates");
        }
        return new Incident(
                old.number(),
                texts.filledLine("title", TITLE_LENGTH_MAX).orElse(old.title()),
                texts.choice("impact", Incident.Impact.class).orElse(old.impact()),
                old.updates());
    }

    Incident addUpdate(Incident old) {
        Incident.Update update = update(old.latest().stage(), old.latest().atMs());
        boolean resolves = old.isOpen() && update.stage() == Incident.Stage.RESOLVED;
        if (old.updates().size() >= UPDATES_MAX && !resolves) {
            throw new Refusal(
                    Refusal.Kind.OVER_LIMIT, "after " + UPDATES_MAX + " updates, an incident can only be resolved");
        }
        return old.withUpdates(
                Stream.concat(old.updates().stream(), Stream.of(update)).toList());
    }

    /** Replaces the message of an update, which is counted from 1. */
    Incident reword(Incident old, int place) {
        if (place < 1 || place > old.updates().size()) {
            throw Refusal.notFound();
        }
        List<Incident.Update> updates = new ArrayList<>(old.updates());
        Incident.Update update = updates.get(place - 1);
        updates.set(place - 1, new Incident.Update(update.stage(), message(), update.atMs()));
        return old.withUpdates(updates);
    }

    private Incident.Update update(Incident.Stage usualStage, long earliestMs) {
        long atMs = fields.time("time", zone).orElse(Math.max(nowMs, earliestMs));
        if (atMs > Math.max(nowMs + SKEW_MS_MAX, earliestMs)) {
            throw Refusal.invalid("time", "is in the future");
        }
        // Replies give whole seconds, and a client may send one of those back.
        if (atMs < earliestMs / 1000 * 1000) {
            throw Refusal.invalid(earliestMs == 0 ? "time is before 1970" : "time is before the last update");
        }
        return new Incident.Update(
                texts.choice("status", Incident.Stage.class).orElse(usualStage), message(), Math.max(atMs, earliestMs));
    }

    private String message() {
        return texts.filledText("message", MESSAGE_LENGTH_MAX).orElseThrow(() -> PublicFields.missing("message"));
    }
}
