package io.pingwheel.core.schedule;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Text;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cron or OnCalendar schedule. It is immutable, so checks can share it, and equal to any other with its text. */
public final class Schedule {
    public static final int LENGTH_MAX = 100;

    private static final Pattern WORD = Pattern.compile("\\S+", Pattern.UNICODE_CHARACTER_CLASS);
    private static final long YEAR_2000_MS = 946_684_800_000L;

    private final String text;
    private final Kind kind;
    private final List<Recurrence> lines;

    /** The syntax of a schedule. */
    public enum Kind {
        CRON,
        ON_CALENDAR
    }

    private Schedule(String text, Kind kind, List<Recurrence> lines) {
        this.text = text;
        this.kind = kind;
        this.lines = lines;
    }

    /** Reads five fields or a macro as cron and all else as OnCalendar, or throws {@link InvalidScheduleException}. */
    public static Schedule parse(String text) {
        if (Text.length(text) > LENGTH_MAX) {
            throw new InvalidScheduleException("it is longer than " + LENGTH_MAX + " characters");
        }
        List<List<String>> lines = text.strip().lines().map(Schedule::words).toList();
        if (lines.stream().allMatch(List::isEmpty)) {
            throw new InvalidScheduleException("it is empty");
        }
        if (lines.size() == 1 && CronParser.recognises(lines.get(0))) {
            return new Schedule(text, Kind.CRON, List.of(CronParser.parse(lines.get(0))));
        }
        return new Schedule(
                text,
                Kind.ON_CALENDAR,
                lines.stream().map(OnCalendarParser::parse).toList());
    }

    /** As {@link #parse}, but six fields are cron with the seconds first, and {@code ?} may stand for {@code *}. */
    public static Schedule parseWithSeconds(String text) {
        String starred = text.replace('?', '*');
        List<String> words = words(starred);
        return words.size() == CronParser.FIELDS + 1 && Text.length(text) <= LENGTH_MAX
                ? new Schedule(starred, Kind.CRON, List.of(CronParser.parseWithSeconds(words)))
                : parse(starred);
    }

    private static List<String> words(String line) {
        return WORD.matcher(line).results().map(word -> word.group()).toList();
    }

    /** As it was written. */
    public String text() {
        return text;
    }

    public Kind kind() {
        return kind;
    }

    /**
     * The first occurrence strictly after the time, or {@link Millis#NONE}.
     *
     * @param zone for the lines that name none themselves
     */
    public long nextAfter(long timeMs, ZoneId zone) {
        long nextMs = Millis.NONE;
        if (timeMs != Millis.NONE) {
            for (Recurrence line : lines) {
                nextMs = Math.min(nextMs, line.nextAfter(timeMs, zone));
            }
        }
        return nextMs;
    }

    /** False for a slip such as {@code *-02-30}; true for a single date since 2000, even if it has passed. */
    public boolean everOccurs() {
        return nextAfter(YEAR_2000_MS, ZoneOffset.UTC) != Millis.NONE;
    }

    /** In English, for example {@code At 03:30 on Monday to Friday}. */
    public String description() {
        String words = lines.stream().map(Description::of).collect(Collectors.joining("; "));
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schedule schedule && text.equals(schedule.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
