package io.pingwheel.ingest.http;

import io.pingwheel.core.Text;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.core.schedule.Zones;
import java.util.Optional;
import java.util.function.Function;

/** What a ping with {@code create=1} says about the check that it may create. */
record DeclaredSettings(Timing timing, String tags) {
    /** Throws {@link PingRefusal} for a bad value even if the check exists, as the value may end in a misplaced signal. */
    static DeclaredSettings read(Function<String, Optional<String>> parameter) {
        Timing defaults = Timing.DEFAULT;
        Timing timing = new Timing(
                parameter
                        .apply("timeout")
                        .map(text -> seconds("timeout", text, 1))
                        .orElse(defaults.timeoutSeconds()),
                parameter.apply("grace").map(text -> seconds("grace", text, 0)).orElse(defaults.graceSeconds()),
                parameter
                        .apply("tz")
                        .map(name -> Zones.find(name)
                                .or(() -> Zones.find(name.replace(' ', '+')))
                                .orElseThrow(() -> invalid("tz is not a valid timezone")))
                        .orElse(defaults.zone()),
                parameter.apply("schedule").map(DeclaredSettings::schedule).orElse(null));
        String tags =
                parameter.apply("tags").orElse("").replaceAll("[,\\s]+", " ").strip();
        if (Text.length(tags) > CheckSettings.TAGS_LENGTH_MAX || !Text.isStorable(tags)) {
            throw invalid("tags must be text of at most " + CheckSettings.TAGS_LENGTH_MAX + " characters");
        }
        return new DeclaredSettings(timing, tags);
    }

    CheckSettings settings(String slug) {
        return new CheckSettings(slug, slug, tags, "", CheckRules.DEFAULT.withTiming(timing));
    }

    private static int seconds(String name, String text, int min) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min || Integer.parseInt(text) > Timing.SECONDS_MAX) {
            throw invalid(name + " must be a number of seconds from " + min + " to " + Timing.SECONDS_MAX);
        }
        return Integer.parseInt(text);
    }

    private static Schedule schedule(String text) {
        try {
            Schedule schedule = Schedule.parse(text);
            if (!schedule.everOccurs()) {
                throw invalid("schedule never occurs");
            }
            return schedule;
        } catch (InvalidScheduleException e) {
            throw invalid("schedule is not valid: " + e.reason());
        }
    }

    private static PingRefusal invalid(String reason) {
        return new PingRefusal(400, "invalid url format: " + reason);
    }
}
