package io.pingwheel.web.overview;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.check.CheckLister;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Timing;
import io.pingwheel.store.check.CheckSearch;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.web.check.CheckLabels;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The list as its templates see it.
 *
 * @param path of the list, below the site root
 */
public record ListView(String path, CheckSearch.Query query, int page, CheckLister.Listed listed, boolean hasChannels) {
    /** The statuses that can be filtered by, in the list's order. */
    public static final List<DisplayedStatus> STATUSES = List.of(
            DisplayedStatus.DOWN,
            DisplayedStatus.GRACE,
            DisplayedStatus.NEW,
            DisplayedStatus.UP,
            DisplayedStatus.PAUSED);

    /** Whether the project has no check at all. */
    public boolean isBlank() {
        return !listed.large() && listed.overview().orElseThrow().total() == 0;
    }

    public List<String> tags() {
        Stream<String> common = listed.overview().stream().flatMap(overview -> overview.tags().stream());
        return Stream.concat(common, Stream.of(query.tag()))
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .toList();
    }

    /** How many checks have the status, or empty while that is not known. */
    public String count(DisplayedStatus status) {
        return listed.overview()
                .map(overview -> number(overview.counts().getOrDefault(status, 0L)))
                .orElse("");
    }

    public String total() {
        return listed.overview().map(overview -> number(overview.total())).orElse("");
    }

    public boolean isChosen(DisplayedStatus status) {
        return query.status().equals(Optional.of(status));
    }

    public String chosenStatus() {
        return query.status().map(Columns::name).orElse("");
    }

    public String here() {
        return link(query, page);
    }

    public String withPage(int other) {
        return link(query, other);
    }

    public String withStatus(Optional<DisplayedStatus> status) {
        return link(new CheckSearch.Query(query.text(), query.tag(), status), 1);
    }

    public String withTag(String tag) {
        return link(new CheckSearch.Query(query.text(), tag, query.status()), 1);
    }

    public boolean hasNextPage() {
        return (long) page * CheckLister.PAGE_CHECKS < listed.found();
    }

    /** For example {@code 51–100 of 120}. */
    public String range() {
        long before = (page - 1L) * CheckLister.PAGE_CHECKS;
        return number(before + 1) + "–" + number(before + listed.checks().size())
                + (listed.large() ? "" : " of " + number(listed.found()));
    }

    public static String timingOf(Check check) {
        Timing timing = check.settings().rules().timing();
        Monitor monitor = check.settings().rules().monitor();
        if (monitor != null) {
            return CheckLabels.monitor(monitor);
        }
        return timing.schedule() == null
                ? "Every "
                        + Words.duration(Millis.ofSeconds(timing.timeoutSeconds()))
                                .replaceFirst("^1 (\\w+)$", "$1")
                : timing.schedule().description();
    }

    private String link(CheckSearch.Query to, int toPage) {
        String parameters = Stream.of(
                        Map.entry("q", to.text()),
                        Map.entry("tag", to.tag()),
                        Map.entry("status", to.status().map(Columns::name).orElse("")),
                        Map.entry("page", toPage == 1 ? "" : String.valueOf(toPage)))
                .filter(parameter -> !parameter.getValue().isEmpty())
                .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        return parameters.isEmpty() ? path : path + "?" + parameters;
    }

    private static String number(long count) {
        return String.format(Locale.ENGLISH, "%,d", count);
    }
}
