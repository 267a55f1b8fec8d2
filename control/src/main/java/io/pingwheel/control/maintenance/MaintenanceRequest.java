package io.pingwheel.control.maintenance;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;

/** A request to create or update a maintenance window. What it leaves out stays as it is. */
public final class MaintenanceRequest {
    private final JsonFields fields;

    public MaintenanceRequest(JsonObject json) {
        fields = new JsonFields(json);
    }

    public Maintenance create(long projectId, long nowMs) {
        Maintenance.When unset = new Maintenance.Once(nowMs / 1000 * 1000, Millis.NONE);
        return applyTo(new Maintenance(UUID.randomUUID(), projectId, "", new Maintenance.WholeProject(), unset), nowMs);
    }

    Maintenance applyTo(Maintenance old, long nowMs) {
        String name = fields.text("name", CheckSettings.NAME_LENGTH_MAX).orElse(old.name());
        boolean once = isGiven("start") || isGiven("end");
        if (once && isGiven("schedule")) {
            throw Refusal.invalid("schedule", "cannot be combined with start or end");
        }
        boolean recurs = isGiven("schedule") || (!once && old.when() instanceof Maintenance.Recurring);
        return new Maintenance(
                old.uuid(),
                old.projectId(),
                name,
                scope(old.scope()),
                recurs ? recurring(old.when()) : once(old.when(), nowMs));
    }

    private Maintenance.Scope scope(Maintenance.Scope old) {
        if (isGiven("tag") && isGiven("check")) {
            throw Refusal.invalid("tag", "and check cannot be combined");
        }
        if (isGiven("check")) {
            return new Maintenance.OneCheck(fields.uuid("check").orElseThrow());
        }
        if (isGiven("tag")) {
            String tag = fields.text("tag", CheckSettings.TAGS_LENGTH_MAX)
                    .orElseThrow()
                    .strip();
            if (tag.isEmpty() || tag.contains(" ")) {
                throw Refusal.invalid("tag", "must be one tag, without spaces");
            }
            return new Maintenance.Tagged(tag);
        }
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
        if (endMs <= startMs) {
            throw Refusal.invalid("end", "must be after start");
        }
        return new Maintenance.Once(startMs, endMs);
    }

    private Maintenance.When recurring(Maintenance.When old) {
        Optional<Maintenance.Recurring> before =
                old instanceof Maintenance.Recurring repeated ? Optional.of(repeated) : Optional.empty();
        Schedule schedule =
                isGiven("schedule") ? schedule() : before.orElseThrow().schedule();
        return new Maintenance.Recurring(
                schedule,
                zone().or(() -> before.map(Maintenance.Recurring::zone)).orElse(Timing.DEFAULT.zone()),
                duration()
                        .or(() -> before.map(Maintenance.Recurring::durationSeconds))
                        .orElseThrow(() -> Refusal.invalid("a window with a schedule needs a duration")));
    }

    private Schedule schedule() {
        try {
            return Schedule.parse(fields.text("schedule", Schedule.LENGTH_MAX).orElseThrow());
        } catch (InvalidScheduleException e) {
            throw Refusal.invalid("schedule", "is not valid: " + e.reason());
        }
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
