package io.pingwheel.web.check;

import io.pingwheel.core.Durations;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Timing;
import io.pingwheel.web.page.Form;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/**
 * The editor's timing in words.
 *
 * @param text what the timing means or, if it is not understood, why not
 * @param nextRuns of a schedule, in its own zone
 */
public record TimingPreview(boolean understood, String text, List<String> nextRuns) {
    private static final List<String> FIELDS = List.of("kind", "schedule", "timeout", "grace", "tz");
    private static final int RUNS_SHOWN = 5;
    private static final DateTimeFormatter RUN = DateTimeFormatter.ofPattern("EEE yyyy-MM-dd HH:mm:ss", Locale.ENGLISH);

    static TimingPreview of(Form typed, long nowMs) {
        Form copy = new Form();
        FIELDS.forEach(name -> copy.set(name, typed.raw(name)));
        Timing timing = new CheckForm(copy).timing();
        for (String name : FIELDS) {
            String error = copy.error(name);
            if (error != null) {
                // A form that was refused says it at the field already.
                return new TimingPreview(false, typed.error(name) == null ? error : "", List.of());
            }
        }
        String text = CheckLabels.timing(timing) + ". It alerts "
                + (timing.graceSeconds() == 0
                        ? "as soon as a ping is late."
                        : "when a ping is " + Durations.print(timing.graceSeconds()) + " late.");
        if (timing.schedule() == null) {
            return new TimingPreview(true, text, List.of());
        }
        List<String> runs = LongStream.iterate(timing.dueAfter(nowMs), dueMs -> dueMs != Millis.NONE, timing::dueAfter)
                .limit(RUNS_SHOWN)
                .mapToObj(dueMs -> RUN.format(Instant.ofEpochMilli(dueMs).atZone(timing.zone())))
                .toList();
        return new TimingPreview(true, runs.isEmpty() ? text + " No run is still to come." : text, runs);
    }
}
