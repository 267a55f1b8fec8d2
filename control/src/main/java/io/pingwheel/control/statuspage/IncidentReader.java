package io.pingwheel.control.statuspage;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.status.Incident;
import io.vertx.core.json.JsonObject;
import java.util.Map;

/** Turns the fields of a request into the parts of an incident, and refuses the first field that breaks a rule. */
public final class IncidentReader {
    public static final int MESSAGE_LENGTH_MAX = 2000;

    private static final int TITLE_LENGTH_MAX = 200;

    /** A client's clock may be a little ahead. */
    private static final long SKEW_MS_MAX = 60_000;

    private final PublicFields texts;

    public IncidentReader(JsonObject json) {
        texts = new PublicFields(new JsonFields(json));
    }

    public IncidentReader(Map<String, String> form) {
        texts = PublicFields.typed(form);
    }

    /** Reads the number of an incident or of an update. A text that is no number names nothing that exists. */
    public static int number(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw Refusal.notFound();
        }
        return Integer.parseInt(text);
    }

    public IncidentService.Heading newHeading() {
        return new IncidentService.Heading(
                texts.requiredLine("title", TITLE_LENGTH_MAX),
                texts.choice("impact", Incident.Impact.class).orElse(Incident.Impact.MINOR));
    }

    /** Whatever the request leaves out stays as the incident has it. */
    public IncidentService.Heading heading(Incident old) {
        if (texts.fields().has("status") || texts.fields().has("message")) {
            throw new Refusal(Refusal.Kind.MALFORMED, "a status or a message is posted to the incident's updates");
        }
        return new IncidentService.Heading(
                texts.nonEmptyLine("title", TITLE_LENGTH_MAX).orElse(old.title()),
                texts.choice("impact", Incident.Impact.class).orElse(old.impact()));
    }

    /** Reads the update that comes next. It keeps the incident's stage and is dated now, unless the request says otherwise. */
    public Incident.Update update(IncidentService.Timeline timeline) {
        long earliestMs = timeline.earliestMs();
        long atMs = texts.fields().time("time", timeline.zone()).orElse(Math.max(timeline.nowMs(), earliestMs));
        if (atMs > Math.max(timeline.nowMs() + SKEW_MS_MAX, earliestMs)) {
            throw Refusal.invalid("time", "is in the future");
        }
        // Replies give whole seconds, and a client may send one of those back.
        if (atMs < earliestMs / 1000 * 1000) {
            throw Refusal.invalid("time", earliestMs == 0 ? "is before 1970" : "is before the last update");
        }
        return new Incident.Update(
                texts.choice("status", Incident.Stage.class).orElse(timeline.stage()),
                message(),
                Math.max(atMs, earliestMs));
    }

    public String message() {
        return texts.nonEmptyText("message", MESSAGE_LENGTH_MAX).orElseThrow(() -> PublicFields.missing("message"));
    }
}
