package io.pingwheel.control.maintenance;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import java.util.UUID;

/** All that a user says about a maintenance window. The static methods check the parts that are given as text. */
public record WindowSettings(String name, Maintenance.Scope scope, Maintenance.When when) {
    public WindowSettings {
        if (when instanceof Maintenance.Once once && once.endMs() <= once.startMs()) {
            throw Refusal.invalid("end", "must be after start");
        }
    }

    public static String parseName(String text) {
        return JsonFields.requireText("name", text, CheckSettings.NAME_LENGTH_MAX);
    }

    public static Maintenance.Scope parseTag(String text) {
        String tag = JsonFields.requireText("tag", text, CheckSettings.TAGS_LENGTH_MAX)
                .strip();
        if (tag.isEmpty() || tag.contains(" ")) {
            throw Refusal.invalid("tag", "must be one tag, without spaces");
        }
        return new Maintenance.Tagged(tag);
    }

    public static Schedule parseSchedule(String text) {
        try {
            return Schedule.parse(JsonFields.requireText("schedule", text, Schedule.LENGTH_MAX));
        } catch (InvalidScheduleException e) {
            throw Refusal.invalid("schedule", "is not valid: " + e.reason());
        }
    }

    public Maintenance toWindow(UUID uuid, long projectId) {
        return new Maintenance(uuid, projectId, name, scope, when);
    }
}
