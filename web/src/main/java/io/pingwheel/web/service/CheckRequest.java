package io.pingwheel.web.service;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.check.Timing;
import io.pingwheel.store.check.UniqueField;
import io.pingwheel.store.postgres.Columns;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** A request to create or update a check. What it leaves out stays as it is. */
public final class CheckRequest {
    private static final int CHANNELS_LENGTH_MAX = 100_000;
    private static final int DESCRIPTION_LENGTH_MAX = 100_000;
    private static final int KEYWORDS_LENGTH_MAX = 200;

    private final JsonFields fields;
    private final boolean slugFollowsName;
    private final Optional<String> channels;
    private final CheckSettings onDefaults;
    private final Set<UniqueField> unique;

    /**
     * Throws {@link RequestException} for the first bad member.
     *
     * @param slugFollowsName as in versions 1 and 2 of the API
     */
    public CheckRequest(JsonObject json, boolean slugFollowsName) {
        this.slugFollowsName = slugFollowsName;
        fields = new JsonFields(json);
        channels = fields.text("channels", CHANNELS_LENGTH_MAX);
        onDefaults = applyTo(CheckSettings.DEFAULT);
        unique = readUnique();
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

    /** The members are read in the order in which Healthchecks reports their errors. */
    CheckSettings applyTo(CheckSettings old) {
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
        String slug = readSlug()
                .or(() -> name.filter(any -> slugFollowsName).map(Slugs::fromName))
                .orElse(old.slug());
        String startKeywords = fields.text("start_kw", KEYWORDS_LENGTH_MAX).orElse(filter.startKeywords());
        String subject = fields.text("subject", KEYWORDS_LENGTH_MAX).orElse(filter.successKeywords());
        String subjectFail = fields.text("subject_fail", KEYWORDS_LENGTH_MAX).orElse(filter.failureKeywords());
        String successKeywords = fields.text("success_kw", KEYWORDS_LENGTH_MAX).orElse(subject);
        String tags = fields.text("tags", CheckSettings.TAGS_LENGTH_MAX).orElse(old.tags());
        int timeoutSeconds = fields.integer("timeout", 1, Timing.SECONDS_MAX)
                .orElse(rules.timing().timeoutSeconds());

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
        Timing timing = new Timing(timeoutSeconds, graceSeconds, rules.timing().zone());
        return new CheckSettings(
                name.orElse(old.name()),
                slug,
                tags,
                description,
                new CheckRules(timing, manualResume, postOnly, newFilter));
    }

    private Optional<String> readSlug() {
        Optional<String> slug = fields.text("slug", Slugs.LENGTH_MAX);
        if (!slug.map(Slugs::hasValidCharacters).orElse(true)) {
            throw RequestException.invalid("slug does not match pattern");
        }
        return slug;
    }

    private Set<UniqueField> readUnique() {
        Set<UniqueField> named = EnumSet.noneOf(UniqueField.class);
        for (Object item : fields.array("unique").orElseGet(JsonArray::new)) {
            named.add(Arrays.stream(UniqueField.values())
                    .filter(field -> Columns.name(field).equals(item))
                    .findFirst()
                    .orElseThrow(() -> RequestException.invalid("an item in 'unique' has unexpected value")));
        }
        return named.stream().allMatch(field -> fields.has(Columns.name(field))) ? named : Set.of();
    }
}
