package io.pingwheel.core.check;

import static io.pingwheel.core.check.CheckField.Simple.FLAG;

import io.pingwheel.core.check.CheckField.Choice;
import io.pingwheel.core.check.CheckField.Count;
import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.check.CheckField.Line;
import io.pingwheel.core.check.CheckField.Seconds;
import io.pingwheel.core.check.CheckField.Section;
import io.pingwheel.core.check.CheckField.Simple;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The table of a check's fields. A field has a declaration, which says how it is read, and an argument in {@link #setIn}. Its
 * default is its value in {@link CheckSettings#DEFAULT}. The API and the project file write fields in the order of the table.
 */
public final class CheckFields {
    /** Each declaration adds its field here. */
    private static final List<CheckField<?>> DECLARED = new ArrayList<>();

    private static final CheckField.Type PERIOD = new Seconds(1, Timing.SECONDS_MAX);
    private static final CheckField.Type DURATION = new Seconds(0, Timing.SECONDS_MAX);
    private static final CheckField.Type THRESHOLD = new Count(1, Tuning.THRESHOLD_MAX);
    private static final CheckField.Type KEYWORDS = new Line(200);
    private static final CheckField.Type POLL_METHODS =
            new Choice(Stream.of(Monitor.Method.values()).map(Enum::name).toList());

    public static final CheckField<String> NAME =
            identity("name", CheckSettings.NAME_LENGTH_MAX, CheckSettings::name).shown("Name", "Nightly backup", "");
    public static final CheckField<String> SLUG = identity("slug", Slugs.LENGTH_MAX, CheckSettings::slug)
            .shown("Slug", "", "Names the check in a readable ping URL.");
    public static final CheckField<String> TAGS = identity("tags", CheckSettings.TAGS_LENGTH_MAX, CheckSettings::tags)
            .described("Separated by spaces.")
            .shown("Tags", "", "Separated by spaces.");
    public static final CheckField<String> DESC = identity("desc", 100_000, CheckSettings::description)
            .shown("What the job does, and what to do when it fails", "", "");

    public static final CheckField<Optional<Schedule>> SCHEDULE = timing(
                    "schedule", Simple.SCHEDULE, timing -> Optional.ofNullable(timing.schedule()))
            .described("A cron or OnCalendar expression.")
            .shown("Schedule", "30 3 * * *", "Cron, or lines of OnCalendar.");
    public static final CheckField<ZoneId> TZ = timing("tz", Simple.ZONE, Timing::zone)
            .described("The schedule's time zone.")
            .shown("Time zone", "UTC", "That of the job's machine.");
    public static final CheckField<Integer> TIMEOUT = timing("timeout", PERIOD, Timing::timeoutSeconds)
            .described("The period in seconds, without a schedule.")
            .shown("Period", "1 day", "Such as 90s, 1h30m or 1 day.");
    public static final CheckField<Integer> GRACE = timing("grace", DURATION, Timing::graceSeconds)
            .described("Seconds.")
            .shown("Grace time", "1 hour", "How late a ping may be.");

    public static final CheckField<Boolean> MANUAL_RESUME = rule(
                    "manual_resume", Group.PINGS, FLAG, CheckRules::manualResume)
            .described("Whether pings leave a paused check paused.")
            .shown(Section.PINGS, 2, "Stay paused when a ping arrives", "", "");
    public static final CheckField<String> METHODS = rule(
                    "methods", Group.PINGS, new Choice(List.of("", "POST")), rules -> rules.postOnly() ? "POST" : "")
            .described("With POST, other pings are ignored.")
            .shown(Section.PINGS, 1, "Take only POST requests", "", "Other HTTP pings are logged as ignored.");
    public static final CheckField<String> SUBJECT =
            alias("subject", KeywordFilter::successKeywords).described("An older name of success_kw.");
    public static final CheckField<String> SUBJECT_FAIL =
            alias("subject_fail", KeywordFilter::failureKeywords).described("An older name of failure_kw.");
    public static final CheckField<String> START_KW = filter("start_kw", KEYWORDS, KeywordFilter::startKeywords)
            .described("Separated by commas.")
            .shown("Start keywords", "", "");
    public static final CheckField<String> SUCCESS_KW = filter("success_kw", KEYWORDS, KeywordFilter::successKeywords)
            .described("Separated by commas.")
            .shown("Success keywords", "", "Separated by commas. Letter case counts.");
    public static final CheckField<String> FAILURE_KW = filter("failure_kw", KEYWORDS, KeywordFilter::failureKeywords)
            .described("Separated by commas.")
            .shown("Failure keywords", "", "These win over the others.");
    public static final CheckField<Boolean> FILTER_SUBJECT = filter("filter_subject", FLAG, KeywordFilter::inSubject)
            .described("Look for keywords in a mail's subject.")
            .shown("A mail's subject", "", "");
    public static final CheckField<Boolean> FILTER_BODY = filter("filter_body", FLAG, KeywordFilter::inMailBody)
            .described("Look for keywords in a mail's text.")
            .shown("A mail's text", "", "");
    public static final CheckField<Boolean> FILTER_HTTP_BODY = filter(
                    "filter_http_body", FLAG, KeywordFilter::inHttpBody)
            .described("Look for keywords in an HTTP ping's body.")
            .shown("An HTTP request's body", "", "");
    public static final CheckField<Boolean> FILTER_DEFAULT_FAIL = filter(
                    "filter_default_fail", FLAG, KeywordFilter::failByDefault)
            .described("A ping without a keyword is a failure.")
            .shown("A ping without a keyword is a failure", "", "Otherwise it is ignored.");

    public static final CheckField<Boolean> MONITOR = rule(
                    "monitor", Group.TIMING, Simple.MONITOR, rules -> rules.monitor() != null)
            .described("A URL that the server polls. Members that are left out stay as they are.");

    public static final CheckField<Integer> FAILURE_THRESHOLD = tuning(
                    "failure_threshold", THRESHOLD, Tuning::failureThreshold)
            .described("Failed or missed runs in a row that take it down.")
            .shown(Section.ALERTS, 1, "Failures before it is down", "1", "Failed or missed runs in a row.");
    public static final CheckField<Integer> RECOVERY_THRESHOLD = tuning(
                    "recovery_threshold", THRESHOLD, Tuning::recoveryThreshold)
            .described("Successes in a row that bring it up.")
            .shown(Section.ALERTS, 2, "Successes before it is up", "1", "In a row.");
    public static final CheckField<Integer> RUN_TIMEOUT = tuning("run_timeout", DURATION, Tuning::runTimeoutSeconds)
            .described("How long a started run may take.")
            .shown(Section.RUNS, 1, "Time limit", "The grace time", "A started run that takes longer has failed.");
    public static final CheckField<Integer> MAX_DURATION = tuning("max_duration", DURATION, Tuning::maxDurationSeconds)
            .described("A longer run sends check.slow.")
            .shown(Section.RUNS, 2, "Slow after", "Never", "A longer run alerts, and the check stays up.");
    public static final CheckField<Integer> MIN_DURATION = tuning("min_duration", DURATION, Tuning::minDurationSeconds)
            .described("A shorter run is a failure.")
            .shown(Section.RUNS, 3, "Shortest run", "Any", "A quicker success is a failure.");
    public static final CheckField<List<Integer>> SUCCESS_EXIT_CODES = tuning(
                    "success_exit_codes", Simple.EXIT_CODES, Tuning::successExitCodes)
            .shown(Section.RUNS, 4, "Successful exit statuses", "Only 0", "Besides 0, such as 1, 24.");
    public static final CheckField<Integer> EARLY_TOLERANCE = tuning(
                    "early_tolerance", DURATION, Tuning::earlyToleranceSeconds)
            .described("How early a scheduled ping may be.")
            .shown(
                    Section.ALERTS,
                    4,
                    "Early tolerance",
                    "None",
                    "How long before a scheduled time a ping counts for it.");
    public static final CheckField<Integer> REMIND_EVERY = tuning("remind_every", DURATION, Tuning::remindEverySeconds)
            .described("How often the alert is repeated.")
            .shown(Section.ALERTS, 3, "Remind every", "Never", "While it stays down.");
    public static final CheckField<Optional<UUID>> DEPENDS_ON = tuning(
                    "depends_on", Simple.CHECK, tuning -> Optional.ofNullable(tuning.dependsOn()))
            .described("The parent's UUID; for a read-only key, its unique key.")
            .shown("Depends on", "Type a check's name", "While that check is down, this one's alert is held.");
    public static final CheckField<Integer> HISTORY = tuning(
                    "history", new Count(1, Tuning.HISTORY_MAX), Tuning::history)
            .described("Pings kept.")
            .shown(
                    Section.PINGS,
                    3,
                    "Pings to keep",
                    "100",
                    "Up to 10000. With a number here, the ten latest failures are kept as well.");
    public static final CheckField<Boolean> EXPECT_FIRST_PING = tuning(
                    "expect_first_ping", FLAG, Tuning::expectFirstPing)
            .described("Whether a new check is due from its creation or resumption.")
            .shown(
                    "Alert if the first ping does not arrive",
                    "",
                    "This catches a mistyped URL. The wait starts when the check is created or resumed.");

    public static final CheckField<String> MONITOR_URL = monitor("url", new Line(Monitor.URL_LENGTH_MAX), Monitor::url)
            .described("A read-only key sees no path or query.")
            .shown("URL", "https://example.org/health", "Pingwheel requests it, and each result is a ping.");
    public static final CheckField<Integer> MONITOR_INTERVAL = monitor("interval", PERIOD, Monitor::intervalSeconds)
            .shown(Section.MONITOR, 1, "Poll every", "1 minute", "");
    public static final CheckField<String> MONITOR_METHOD = monitor(
                    "method", POLL_METHODS, monitor -> monitor.method().name())
            .shown(Section.MONITOR, 3, "Method", "", "");
    public static final CheckField<StatusCodes> MONITOR_STATUSES = monitor(
                    "statuses", Simple.STATUSES, Monitor::statuses)
            .described("Such as 200, 2xx or 200-399. Default: 2xx.")
            .shown(Section.MONITOR, 4, "Accepted statuses", "2xx", "Such as 200, 401 or 200-399.");
    public static final CheckField<String> MONITOR_CONTAINS = monitor(
                    "contains", new Line(Monitor.CONTAINS_LENGTH_MAX), Monitor::contains)
            .described("Text that the body must have.")
            .shown(Section.MONITOR, 5, "Text in the body", "Any", "");
    public static final CheckField<Integer> MONITOR_TIMEOUT = monitor(
                    "timeout", new Seconds(1, Monitor.TIMEOUT_SECONDS_MAX), Monitor::timeoutSeconds)
            .shown(Section.MONITOR, 2, "Timeout", "10 seconds", "");
    public static final CheckField<Integer> MONITOR_CERTIFICATE_DAYS = monitor(
                    "certificate_days", new Count(0, Monitor.CERTIFICATE_DAYS_MAX), Monitor::certificateDays)
            .described("A certificate with fewer days left is a failure.")
            .shown(Section.MONITOR, 6, "Days left on the certificate", "Any", "Fewer is a failure.");

    private record Values(Map<CheckField<?>, ?> given, CheckSettings old) {
        @SuppressWarnings("unchecked") // A value of the wrong type fails where it is passed to its record.
        <T> T of(CheckField<T> field) {
            Object value = given.get(field);
            return value == null ? field.valueIn(old) : (T) value;
        }
    }

    private CheckFields() {}

    public static List<CheckField<?>> all() {
        return List.copyOf(DECLARED);
    }

    public static List<CheckField<?>> in(Group... groups) {
        return DECLARED.stream()
                .filter(field -> List.of(groups).contains(field.group()))
                .toList();
    }

    /**
     * The same settings with these values, which are not checked against their types' bounds. Aliases have no effect, and nor
     * do a monitor's members while {@link #MONITOR} is false.
     */
    public static CheckSettings setIn(CheckSettings settings, Map<CheckField<?>, ?> given) {
        Values values = new Values(given, settings);
        Timing timing = new Timing(
                values.of(TIMEOUT),
                values.of(GRACE),
                values.of(TZ),
                values.of(SCHEDULE).orElse(null));
        KeywordFilter filter = new KeywordFilter(
                values.of(START_KW),
                values.of(SUCCESS_KW),
                values.of(FAILURE_KW),
                values.of(FILTER_SUBJECT),
                values.of(FILTER_BODY),
                values.of(FILTER_HTTP_BODY),
                values.of(FILTER_DEFAULT_FAIL));
        Tuning tuning = new Tuning(
                values.of(FAILURE_THRESHOLD),
                values.of(RECOVERY_THRESHOLD),
                values.of(RUN_TIMEOUT),
                values.of(MAX_DURATION),
                values.of(MIN_DURATION),
                values.of(SUCCESS_EXIT_CODES),
                values.of(EARLY_TOLERANCE),
                values.of(REMIND_EVERY),
                values.of(DEPENDS_ON).orElse(null),
                values.of(HISTORY),
                values.of(EXPECT_FIRST_PING));
        Monitor monitor = values.of(MONITOR)
                ? new Monitor(
                        values.of(MONITOR_URL),
                        values.of(MONITOR_INTERVAL),
                        Monitor.Method.valueOf(values.of(MONITOR_METHOD)),
                        values.of(MONITOR_STATUSES),
                        values.of(MONITOR_CONTAINS),
                        values.of(MONITOR_TIMEOUT),
                        values.of(MONITOR_CERTIFICATE_DAYS))
                : null;
        boolean postOnly = values.of(METHODS).equals("POST");
        CheckRules rules = new CheckRules(timing, values.of(MANUAL_RESUME), postOnly, filter, tuning, monitor);
        return new CheckSettings(values.of(NAME), values.of(SLUG), values.of(TAGS), values.of(DESC), rules);
    }

    private static CheckField<String> identity(String name, int lengthMax, Function<CheckSettings, String> getter) {
        return declare(new CheckField<>(name, Group.IDENTITY, new Line(lengthMax), getter));
    }

    private static <T> CheckField<T> timing(String name, CheckField.Type type, Function<Timing, T> getter) {
        return rule(name, Group.TIMING, type, getter.compose(CheckRules::timing));
    }

    private static <T> CheckField<T> filter(String name, CheckField.Type type, Function<KeywordFilter, T> getter) {
        return rule(name, Group.PINGS, type, getter.compose(CheckRules::filter));
    }

    /** The older names date from when keywords applied only to a mail's subject. */
    private static CheckField<String> alias(String name, Function<KeywordFilter, String> getter) {
        return rule(
                name, Group.ALIAS, KEYWORDS, rules -> rules.filter().inSubject() ? getter.apply(rules.filter()) : "");
    }

    private static <T> CheckField<T> tuning(String name, CheckField.Type type, Function<Tuning, T> getter) {
        return rule(name, Group.TUNING, type, getter.compose(CheckRules::tuning));
    }

    private static <T> CheckField<T> monitor(String key, CheckField.Type type, Function<Monitor, T> getter) {
        Function<CheckRules, Monitor> monitor = rules -> Objects.requireNonNullElse(rules.monitor(), Monitor.BLANK);
        return rule("monitor." + key, Group.MONITOR, type, getter.compose(monitor));
    }

    private static <T> CheckField<T> rule(
            String name, Group group, CheckField.Type type, Function<CheckRules, T> getter) {
        return declare(new CheckField<>(name, group, type, getter.compose(CheckSettings::rules)));
    }

    private static <T> CheckField<T> declare(CheckField<T> field) {
        DECLARED.add(field);
        return field;
    }
}
