package io.pingwheel.control.check;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Contradiction;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.edit.UniqueField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A command to create or update a check. What it leaves out stays as it is. It refuses a bad text itself. Whoever reads a
 * number checks its bounds, since a form and the API word that mistake differently.
 */
public final class CheckEdit {
    static final int CHANNELS_LENGTH_MAX = 100_000;

    /** Healthchecks' fields in the order in which it reports their errors, and then the others. */
    private static final List<CheckField<?>> ERROR_ORDER = Stream.<CheckField<?>>concat(
                    Stream.of(
                            CheckFields.DESC,
                            CheckFields.FAILURE_KW,
                            CheckFields.FILTER_SUBJECT,
                            CheckFields.FILTER_BODY,
                            CheckFields.FILTER_HTTP_BODY,
                            CheckFields.FILTER_DEFAULT_FAIL,
                            CheckFields.GRACE,
                            CheckFields.MANUAL_RESUME,
                            CheckFields.METHODS,
                            CheckFields.NAME,
                            CheckFields.SCHEDULE,
                            CheckFields.SLUG,
                            CheckFields.START_KW,
                            CheckFields.SUBJECT,
                            CheckFields.SUBJECT_FAIL,
                            CheckFields.SUCCESS_KW,
                            CheckFields.TAGS,
                            CheckFields.TIMEOUT,
                            CheckFields.TZ),
                    CheckFields.all().stream())
            .distinct()
            .toList();

    private final Map<CheckField<?>, Object> values;
    private final Optional<String> channels;
    private final Set<UniqueField> unique;
    private final CheckSettings onDefaults;

    /** The values must have come from {@link #checked}. */
    CheckEdit(Map<CheckField<?>, Object> values, Optional<String> channels, Set<UniqueField> unique) {
        this.values = values;
        this.channels = channels;
        this.unique = unique;
        CheckSettings applied = applyTo(CheckSettings.DEFAULT);
        // A check that is looked for by its timeout needs the one that was sent, even beside a schedule.
        onDefaults = unique.contains(UniqueField.TIMEOUT) && values.get(CheckFields.TIMEOUT) instanceof Integer sent
                ? CheckFields.TIMEOUT.setIn(applied, sent)
                : applied;
    }

    public static <T> CheckEdit of(CheckField<T> field, T value) {
        return new CheckEdit(
                checked(each -> each == field ? Optional.of(value) : Optional.empty()), Optional.empty(), Set.of());
    }

    /** Sets the fields, and replaces the check's channels by those with these ids or names. */
    public static CheckEdit of(Map<CheckField<?>, ?> values, List<String> channels) {
        String list = JsonFields.requireText("channels", String.join(",", channels), CHANNELS_LENGTH_MAX);
        return new CheckEdit(checked(field -> Optional.ofNullable(values.get(field))), Optional.of(list), Set.of());
    }

    /** Asks for each field's value, and refuses the first bad one before it asks for the next. */
    static Map<CheckField<?>, Object> checked(Function<CheckField<?>, Optional<?>> source) {
        Map<CheckField<?>, Object> values = new HashMap<>();
        for (CheckField<?> field : ERROR_ORDER) {
            source.apply(field)
                    .ifPresent(value ->
                            values.put(field, value instanceof String text ? checkedText(field, text) : value));
        }
        return values;
    }

    private static String checkedText(CheckField<?> field, String text) {
        if (field.type() instanceof CheckField.Line line) {
            JsonFields.requireText(field.name(), text, line.lengthMax());
        }
        if (field.type() instanceof CheckField.Choice choice
                && !choice.choices().contains(text)) {
            throw Refusal.invalid(field.name(), "has unexpected value");
        }
        if (field == CheckFields.SLUG && !Slugs.hasValidCharacters(text)) {
            throw Refusal.invalid(field.name(), "does not match pattern");
        }
        if (field != CheckFields.MONITOR_URL) {
            return text;
        }
        if (!aboutUrl(() -> HttpUrl.parse(text)).userInfo().isEmpty()) {
            throw Refusal.invalid(field.name(), "must not hold a password, since it is stored and shown as it is");
        }
        return text.strip();
    }

    private static HttpUrl aboutUrl(Supplier<HttpUrl> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid(CheckFields.MONITOR_URL.name(), String.valueOf(e.getMessage()));
        }
    }

    /** The channels as the API names them: none, {@code *}, or ids and names separated by commas. */
    Optional<String> channels() {
        return channels;
    }

    /** The settings of a check that this command creates. */
    CheckSettings onDefaults() {
        return onDefaults;
    }

    /** The fields by which an existing check is looked for. If there are none, a new one is made. */
    Set<UniqueField> unique() {
        return unique;
    }

    /** A monitor's host is checked each time that it is polled. This only tells the user early of one that can never work. */
    public CheckEdit requireAllowed(AddressGuard guard) {
        if (values.get(CheckFields.MONITOR_URL) instanceof String url) {
            aboutUrl(() -> HttpUrl.parse(url).requireAllowed(guard));
        }
        return this;
    }

    /** Refuses settings that contradict each other, which shows only once old and new ones are together. */
    public static CheckSettings consistent(CheckSettings settings) {
        Contradiction.in(settings.rules()).ifPresent(found -> {
            throw Refusal.invalid(found.field().name(), found.reason(CheckField::name));
        });
        return settings;
    }

    public CheckSettings applyTo(CheckSettings old) {
        Map<CheckField<?>, Object> wanted = new HashMap<>(values);
        // A schedule wins over a timeout, and a timeout alone removes the check's schedule.
        if (wanted.containsKey(CheckFields.SCHEDULE)) {
            wanted.remove(CheckFields.TIMEOUT);
        } else if (wanted.containsKey(CheckFields.TIMEOUT)) {
            wanted.put(CheckFields.SCHEDULE, Optional.empty());
        }
        // The older names of the keywords also switch the subject filter on or off. The newer fields win over them.
        if (wanted.containsKey(CheckFields.SUBJECT) || wanted.containsKey(CheckFields.SUBJECT_FAIL)) {
            Object success = wanted.getOrDefault(CheckFields.SUBJECT, CheckFields.SUCCESS_KW.valueIn(old));
            Object failure = wanted.getOrDefault(CheckFields.SUBJECT_FAIL, CheckFields.FAILURE_KW.valueIn(old));
            wanted.putIfAbsent(CheckFields.SUCCESS_KW, success);
            wanted.putIfAbsent(CheckFields.FAILURE_KW, failure);
            wanted.putIfAbsent(CheckFields.FILTER_SUBJECT, !success.equals("") || !failure.equals(""));
        }
        return CheckFields.setIn(old, wanted);
    }
}
