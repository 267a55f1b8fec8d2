package io.pingwheel.control.maintenance;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Schedule;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/** Reads a maintenance window from a request of the API or from an entry of a project file. */
public final class WindowReader {
    private final JsonFields fields;

    public WindowReader(JsonObject json) {
        fields = new JsonFields(json);
    }

    /** A new window covers the whole project and starts now, unless the request says otherwise. */
    public WindowSettings forNewWindow(long nowMs) {
        return read("", new Maintenance.WholeProject(), new Maintenance.Once(nowMs / 1000 * 1000, Millis.NONE), nowMs);
    }

    /** What the request leaves out stays as it is. */
    public WindowSettings forChangeTo(Maintenance old, long nowMs) {
        return read(old.name(), old.scope(), old.when(), nowMs);
    }

    private WindowSettings read(String oldName, Maintenance.Scope oldScope, Maintenance.When oldWhen, long nowMs) {
        String name = fields.text("name", CheckSettings.NAME_LENGTH_MAX).orElse(oldName);
        boolean once = isGiven("start") || isGiven("end");
        if (once && isGiven("schedule")) {
            throw Refusal.invalid("schedule", "cannot be combined with start or end");
        }
        boolean recurs = isGiven("schedule") || (!once && oldWhen instanceof Maintenance.Recurring);
        return new WindowSettings(name, scope(oldScope), recurs ? recurring(oldWhen) : once(oldWhen, nowMs));
    }

    private Maintenance.Scope scope(Maintenance.Scope old) {
        if (isGiven("tag") && isGiven("check")) {
            throw Refusal.invalid("tag", "and check cannot be combined");
        }
        if (isGiven("check")) {
            return new Maintenance.OneCheck(fields.uuid("check").orElseThrow());
        }
        if (isGiven("tag")) {
            return WindowSettings.parseTag(
                    fields.text("tag", CheckSettings.TAGS_LENGTH_MAX).orElseThrow());
        }
        // An empty tag or check widens the window only if that is what it was limited to.
        boolean unset = fields.has(old instanceof Maintenance.Tagged ? "tag" : "check");
        return unset ? new Maintenance.WholeProject() : old;
    }

    private Maintenance.When once(Maintenance.When old, long nowMs) {
        Maintenance.Once before =
                old instanceof Maintenance.Once single ? single : new Maintenance.Once(nowMs, Millis.NONE);
        if (isGiven("end") && isGiven("duration")) {
            throw Refusal.invalid("end", "and duration cannot be combined");
        }
        ZoneId zone = zone().orElse(ZoneOffset.UTC);
        long startMs = isGiven("start") ? fields.time("start", zone).orElseThrow() : before.startMs();
        long endMs = isGiven("end")
                ? fields.time("end", zone).orElseThrow()
                : duration().map(seconds -> startMs + Millis.ofSeconds(seconds)).orElse(before.endMs());
        if (endMs == Millis.NONE) {
            throw Refusal.invalid("a window needs an end or a duration");
        }
        return new Maintenance.Once(startMs, endMs);
    }

    private Maintenance.When recurring(Maintenance.When old) {
        Optional<Maintenance.Recurring> before =
                old instanceof Maintenance.Recurring repeated ? Optional.of(repeated) : Optional.empty();
        Schedule schedule = isGiven("schedule")
                ? WindowSettings.parseSchedule(
                        fields.text("schedule", Schedule.LENGTH_MAX).orElseThrow())
                : before.orElseThrow().schedule();
        return new Maintenance.Recurring(
                schedule,
                zone().or(() -> before.map(Maintenance.Recurring::zone)).orElse(Timing.DEFAULT.zone()),
                duration()
                        .or(() -> before.map(Maintenance.Recurring::durationSeconds))
                        .orElseThrow(() -> Refusal.invalid("a window with a schedule needs a duration")));
    }

    private Optional<ZoneId> zone() {
        return isGiven("tz") ? fields.zone("tz") : Optional.empty();
    }

    private Optional<Integer> duration() {
        return isGiven("duration") ? fields.integer("duration", 1, Timing.SECONDS_MAX) : Optional.empty();
    }

    private boolean isGiven(String name) {
        return fields.has(name) && !fields.isNullOrEmpty(name);
    }
}
