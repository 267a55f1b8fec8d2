package io.pingwheel.control.check;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.edit.UniqueField;
import io.pingwheel.store.postgres.Columns;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** A request to create or update a check. What it leaves out stays as it is. */
public final class CheckEdit {
    private static final int CHANNELS_LENGTH_MAX = 100_000;
    private static final int DESCRIPTION_LENGTH_MAX = 100_000;
    private static final int KEYWORDS_LENGTH_MAX = 200;

    private final JsonFields fields;
    private final boolean slugFollowsName;
    private final Optional<String> channels;
    private final MonitorRequest monitor;
    private final CheckSettings onDefaults;
    private final Set<UniqueField> unique;

    /**
     * Throws {@link Refusal} for the first bad member.
     *
     * @param slugFollowsName as in versions 1 and 2 of the API
     */
    public CheckEdit(JsonObject json, boolean slugFollowsName) {
        this.slugFollowsName = slugFollowsName;
        fields = new JsonFields(json);
        channels = fields.text("channels", CHANNELS_LENGTH_MAX);
        monitor = new MonitorRequest(fields);
        CheckSettings applied = applyTo(CheckSettings.DEFAULT);
        unique = readUnique();
        onDefaults = unique.contains(UniqueField.TIMEOUT) ? withSentTimeout(applied) : applied;
    }

    /** The channels as the API names them: none, {@code *}, or ids and names separated by commas. */
    Optional<String> channels() {
        return channels;
    }

    /** The settings of a check that this request creates. */
    CheckSettings onDefaults() {
        return onDefaults;
    }

    /** The fields by which an existing check is looked for. If there are none, a new one is made. */
    Set<UniqueField> unique() {
        return unique;
    }

    public CheckEdit requireAllowed(AddressGuard guard) {
        monitor.requireAllowed(guard);
        return this;
    }

    /** Refuses settings that contradict each other, which shows only once old and new ones are together. */
    public static CheckSettings consistent(CheckSettings settings) {
        CheckRules rules = settings.rules();
        rules.tuning()
                .contradiction(rules.timing())
                .or(() -> Optional.ofNullable(rules.monitor()).flatMap(Monitor::contradiction))
                .ifPresent(reason -> {
                    throw Refusal.fromProse(reason);
                });
        return settings;
    }

    /** The members are read in the order in which Healthchecks reports their errors. */
    public CheckSettings applyTo(CheckSettings old) {
        CheckRules rules = old.rules();
        KeywordFilter filter = rules.filter();
        String description = fields.text("desc", DESCRIPTION_LENGTH_MAX).orElse(old.description());
        Optional<String> failureKeywords = fields.text("failure_kw", KEYWORDS_LENGTH_MAX);
        Optional<Boolean> inSubject = fields.flag("filter_subject");
        boolean inMailBody = fields.flag("filter_body").orElse(filter.inMailBody());
        boolean inHttpBody = fields.flag("filter_http_body").orElse(filter.inHttpBody());
        boolean failByDefault = fields.flag("filter_default_fail").orElse(filter.failByDefault());
        int graceSeconds = fields.integer("grace", 0, Timing.SECONDS_MAX)
                .orElse(rules.timing().graceSeconds());
        boolean manualResume = fields.flag("manual_resume").orElse(rules.manualResume());
        boolean postOnly =
                fields.choice("methods", Set.of("", "POST")).map("POST"::equals).orElse(rules.postOnly());
        Optional<String> name = fields.text("name", CheckSettings.NAME_LENGTH_MAX);
        Optional<Schedule> schedule =
                fields.text("schedule", Schedule.LENGTH_MAX).map(CheckEdit::parseSchedule);
        String slug = readSlug()
                .or(() -> name.filter(any -> slugFollowsName).map(Slugs::fromName))
                .orElse(old.slug());
        String startKeywords = fields.text("start_kw", KEYWORDS_LENGTH_MAX).orElse(filter.startKeywords());
        String subject = fields.text("subject", KEYWORDS_LENGTH_MAX).orElse(filter.successKeywords());
        String subjectFail = fields.text("subject_fail", KEYWORDS_LENGTH_MAX).orElse(filter.failureKeywords());
        String successKeywords = fields.text("success_kw", KEYWORDS_LENGTH_MAX).orElse(subject);
        String tags = fields.text("tags", CheckSettings.TAGS_LENGTH_MAX).orElse(old.tags());
        Timing timing = readTiming(rules.timing(), schedule, graceSeconds);

        // subject and subject_fail are older names for the keywords, and switch the subject filter on or off.
        boolean usesOlderNames = fields.has("subject") || fields.has("subject_fail");
        KeywordFilter newFilter = new KeywordFilter(
                startKeywords,
                successKeywords,
                failureKeywords.orElse(subjectFail),
                inSubject.orElse(usesOlderNames ? !(subject + subjectFail).isEmpty() : filter.inSubject()),
                inMailBody,
                inHttpBody,
                failByDefault);
        return new CheckSettings(
                name.orElse(old.name()),
                slug,
                tags,
                description,
                new CheckRules(
                        timing,
                        manualResume,
                        postOnly,
                        newFilter,
                        new TuningRequest(fields).applyTo(rules.tuning()),
                        monitor.applyTo(rules.monitor())));
    }

    /** A schedule wins over a timeout, and a timeout alone removes the check's schedule. */
    private Timing readTiming(Timing old, Optional<Schedule> schedule, int graceSeconds) {
        Optional<Integer> timeoutSeconds = readTimeout();
        ZoneId zone = fields.zone("tz").orElse(old.zone());
        return schedule.isEmpty() && timeoutSeconds.isPresent()
                ? new Timing(timeoutSeconds.get(), graceSeconds, zone)
                : new Timing(old.timeoutSeconds(), graceSeconds, zone, schedule.orElse(old.schedule()));
    }

    /** A check that is looked for by its timeout needs the one that was sent, even beside a schedule. */
    private CheckSettings withSentTimeout(CheckSettings settings) {
        Timing timing = settings.rules().timing();
        Timing sent = new Timing(readTimeout().orElseThrow(), timing.graceSeconds(), timing.zone(), timing.schedule());
        return new CheckSettings(
                settings.name(),
                settings.slug(),
                settings.tags(),
                settings.description(),
                settings.rules().withTiming(sent));
    }

    private Optional<Integer> readTimeout() {
        return fields.integer("timeout", 1, Timing.SECONDS_MAX);
    }

    private static Schedule parseSchedule(String text) {
        try {
            Schedule schedule = Schedule.parse(text);
            if (schedule.everOccurs()) {
                return schedule;
            }
        } catch (InvalidScheduleException e) {
            throw invalidSchedule();
        }
        throw invalidSchedule();
    }

    /** Clients compare this text, so the cause is left to the preview. */
    private static Refusal invalidSchedule() {
        return Refusal.invalid("schedule", "is not a valid cron or OnCalendar expression");
    }

    private Optional<String> readSlug() {
        Optional<String> slug = fields.text("slug", Slugs.LENGTH_MAX);
        if (!slug.map(Slugs::hasValidCharacters).orElse(true)) {
            throw Refusal.invalid("slug", "does not match pattern");
        }
        return slug;
    }

    private Set<UniqueField> readUnique() {
        Set<UniqueField> named = EnumSet.noneOf(UniqueField.class);
        for (Object item : fields.array("unique").orElseGet(JsonArray::new)) {
            named.add(Arrays.stream(UniqueField.values())
                    .filter(field -> Columns.name(field).equals(item))
                    .findFirst()
                    .orElseThrow(() -> Refusal.invalid("an item in 'unique' has unexpected value")));
        }
        return named.stream().allMatch(field -> fields.has(Columns.name(field))) ? named : Set.of();
    }
}
