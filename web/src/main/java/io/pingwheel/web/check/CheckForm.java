package io.pingwheel.web.check;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Durations;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Contradiction;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.web.page.Form;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a check's settings into the editor's fields and back. Reading a field that is wrong notes that in the form. */
public final class CheckForm {
    /** The names of all time zones, in order. */
    public static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .flatMap(name -> Zones.find(name).stream())
            .map(ZoneId::getId)
            .distinct()
            .sorted()
            .toList();

    /** What the form's sentences call the fields whose labels would read badly there. */
    private static final Map<CheckField<?>, String> NOUNS =
            Map.of(CheckFields.TIMEOUT, "period", CheckFields.RUN_TIMEOUT, "the time limit");

    private final Form form;

    CheckForm(Form form) {
        this.form = form;
    }

    public static List<CheckField<?>> fieldsIn(CheckField.Section section) {
        return CheckFields.all().stream()
                .filter(field -> field.input().section() == section)
                .sorted(Comparator.comparingInt(field -> field.input().position()))
                .toList();
    }

    /** The one choice of {@code methods} besides the empty one is a checkbox too. */
    public static boolean isCheckbox(CheckField<?> field) {
        return field.type() == CheckField.Simple.FLAG || field == CheckFields.METHODS;
    }

    /** If the settings were refused for a contradiction, the same refusal with the form's name for the other field. */
    static Throwable withLabels(Throwable failure, CheckSettings refused) {
        return Contradiction.in(refused.rules())
                .filter(found -> failure instanceof Refusal refusal
                        && refusal.field().equals(found.field().name())
                        && found.other() != null)
                .<Throwable>map(found -> Refusal.invalid(
                        found.field().name(),
                        found.reason(other ->
                                NOUNS.getOrDefault(other, "“" + other.input().label() + "”"))))
                .orElse(failure);
    }

    /** All fields but the channels, with the parent as its UUID. */
    static Form filled(CheckSettings settings) {
        String kind = settings.rules().timing().schedule() == null ? "period" : "schedule";
        Form form = new Form().set("kind", settings.rules().monitor() == null ? kind : "monitor");
        for (CheckField<?> field : CheckFields.all()) {
            Object value = field.plainValueIn(settings);
            boolean isOptional = field.group() == Group.TUNING || field.type() instanceof CheckField.Count;
            if (isCheckbox(field)) {
                form.set(field.name(), value.equals(true) || value.equals("POST"));
            } else if (isOptional && field.isDefaultIn(settings)) {
                form.set(field.name(), "");
            } else if (value instanceof List<?> items) {
                form.set(field.name(), items.stream().map(String::valueOf).collect(Collectors.joining(", ")));
            } else {
                boolean isDuration = field.type() instanceof CheckField.Seconds;
                form.set(field.name(), isDuration ? Durations.print((Integer) value) : value.toString());
            }
        }
        return form;
    }

    /**
     * The values of the fields that the chosen kind of check has, with no parent. They are of use only if the form then has no
     * errors. The first error gets the focus, so the order of reading matters.
     */
    Map<CheckField<?>, Object> values() {
        List<CheckField<?>> fields = new ArrayList<>(CheckFields.in(Group.IDENTITY, Group.PINGS));
        fields.add(CheckFields.MONITOR);
        if (isKind("monitor")) {
            fields.addAll(List.of(CheckFields.MONITOR_URL, CheckFields.MONITOR_TIMEOUT));
            fields.addAll(CheckFields.in(Group.MONITOR));
        } else {
            fields.addAll(timingFields());
        }
        // Durations come first, and then counts.
        CheckFields.in(Group.TUNING).stream()
                .sorted(Comparator.comparing((CheckField<?> field) -> !(field.type() instanceof CheckField.Seconds))
                        .thenComparing(field -> !(field.type() instanceof CheckField.Count)))
                .forEach(fields::add);
        return values(fields);
    }

    Timing timing() {
        return CheckFields.setIn(CheckSettings.DEFAULT, values(timingFields()))
                .rules()
                .timing();
    }

    private List<CheckField<?>> timingFields() {
        return List.of(
                isKind("schedule") ? CheckFields.SCHEDULE : CheckFields.TIMEOUT, CheckFields.GRACE, CheckFields.TZ);
    }

    private boolean isKind(String kind) {
        return form.text("kind").equals(kind);
    }

    /** A field that is wrong has its default, and so has an empty one that is not a text. */
    private Map<CheckField<?>, Object> values(List<CheckField<?>> fields) {
        Map<CheckField<?>, Object> values = new HashMap<>();
        for (CheckField<?> field : fields) {
            try {
                values.put(field, value(field, form.text(field.name())));
            } catch (Mistake e) {
                form.fail(field.name(), e.sentence);
                values.put(field, field.defaultValue());
            }
        }
        return values;
    }

    private Object value(CheckField<?> field, String typed) {
        if (field.type() instanceof CheckField.Seconds seconds) {
            return typed.isEmpty() ? field.defaultValue() : seconds(typed, seconds);
        }
        if (field.type() instanceof CheckField.Count count) {
            // People leave a number out instead of writing 0.
            int min = Math.max(1, count.min());
            return typed.isEmpty()
                    ? field.defaultValue()
                    : number(typed, min, count.max(), "Write a number from " + min + " to " + count.max() + ".");
        }
        if (!(field.type() instanceof CheckField.Simple simple)) {
            return text(field, typed);
        }
        return switch (simple) {
            case FLAG -> form.isOn(field.name());
            case EXIT_CODES -> exitCodes(typed);
            case STATUSES -> typed.isEmpty() ? field.defaultValue() : statuses(typed);
            case ZONE -> typed.isEmpty() ? field.defaultValue() : zone(typed.replace(' ', '_'));
            case SCHEDULE -> Optional.of(schedule(typed));
            case CHECK -> Optional.empty();
            case MONITOR -> isKind("monitor");
        };
    }

    private String text(CheckField<?> field, String typed) {
        return switch (field.name()) {
            case "desc" -> form.raw("desc");
            case "methods" -> form.isOn("methods") ? "POST" : "";
            case "tags" -> typed.replaceAll("\\s+", " ");
            case "slug" -> slug(typed.toLowerCase(Locale.ROOT));
            case "monitor.url" -> url(typed);
            default -> typed;
        };
    }

    private static String slug(String typed) {
        if (!Slugs.hasValidCharacters(typed)) {
            throw new Mistake("Use only a to z, digits, hyphens and underscores.");
        }
        return typed;
    }

    private static String url(String typed) {
        if (typed.isEmpty()) {
            throw new Mistake("Write the URL to poll.");
        }
        return typed.contains("://") ? typed : "https://" + typed;
    }

    private static StatusCodes statuses(String typed) {
        try {
            return StatusCodes.parse(typed);
        } catch (IllegalArgumentException e) {
            throw new Mistake("Write statuses such as 200, 3xx or 200-399.");
        }
    }

    private static Schedule schedule(String typed) {
        if (typed.isEmpty()) {
            throw new Mistake("Write a schedule, such as 30 3 * * * or Mon..Fri 09:00.");
        }
        try {
            return Optional.of(Schedule.parse(typed))
                    .filter(Schedule::everOccurs)
                    .orElseThrow(() -> new Mistake("This schedule names a date that does not exist."));
        } catch (InvalidScheduleException e) {
            throw new Mistake("This is no schedule: " + e.reason() + ".");
        }
    }

    private static ZoneId zone(String typed) {
        return Zones.find(ZONES.stream()
                        .filter(typed::equalsIgnoreCase)
                        .findFirst()
                        .orElse(typed))
                .orElseThrow(() -> new Mistake("Write the name of a time zone, such as Europe/Berlin."));
    }

    private static int seconds(String typed, CheckField.Seconds bounds) {
        long seconds = Durations.parseSeconds(typed)
                .orElseThrow(() -> new Mistake("Write a duration, such as 90s, 1h30m or 1 day."));
        if (seconds < bounds.min() || seconds > Timing.SECONDS_MAX) {
            throw new Mistake("This must be from " + Durations.print(bounds.min()) + " to "
                    + Durations.print(Timing.SECONDS_MAX) + ".");
        }
        if (seconds > bounds.max()) {
            throw new Mistake("This must be at most " + Durations.print(bounds.max()) + ".");
        }
        return (int) seconds;
    }

    private static List<Integer> exitCodes(String typed) {
        String advice = "Write numbers from 0 to " + Ping.EXIT_STATUS_MAX + ", such as 1, 24.";
        return Pattern.compile("[^\\s,;]+")
                .matcher(typed)
                .results()
                .map(item -> number(item.group(), 0, Ping.EXIT_STATUS_MAX, advice))
                .distinct()
                .sorted()
                .toList();
    }

    private static int number(String typed, int min, int max, String advice) {
        return Optional.of(typed)
                .filter(digits -> digits.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .filter(number -> number >= min && number <= max)
                .orElseThrow(() -> new Mistake(advice));
    }

    /** What is wrong with the field that is being read. */
    private static final class Mistake extends RuntimeException {
        private final String sentence;

        Mistake(String sentence) {
            super(sentence, null, false, false);
            this.sentence = sentence;
        }
    }
}
