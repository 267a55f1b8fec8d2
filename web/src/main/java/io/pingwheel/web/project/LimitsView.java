package io.pingwheel.web.project;

import io.pingwheel.store.project.Limits;
import io.pingwheel.store.project.ProjectLimits;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** A project's limits and how much of each it uses, as the settings page shows them. */
public record LimitsView(List<Row> rows, boolean storageFull) {
    static final LimitsView NONE = new LimitsView(List.of(), false);

    private static final double MEGABYTE = 1024 * 1024;

    /** For example {@code Checks} and {@code 12 of 100}. */
    public record Row(String label, String use) {}

    static LimitsView of(ProjectLimits.Usage usage) {
        Limits limits = usage.limits();
        List<Row> rows = Stream.of(
                        row("Checks", usage.checks(), limits.checksMax(), LimitsView::number),
                        row("Monitors", usage.monitors(), limits.monitorsMax(), LimitsView::number),
                        row("Stored bodies", usage.storedBytes().orElse(0L), limits.storedBytesMax(), LimitsView::size))
                .flatMap(Optional::stream)
                .toList();
        return new LimitsView(rows, usage.isStorageFull());
    }

    private static Optional<Row> row(String label, long used, Optional<Long> limit, LongFunction<String> words) {
        return limit.map(max -> new Row(label, words.apply(used) + " of " + words.apply(max)));
    }

    private static String number(long count) {
        return String.format(Locale.ENGLISH, "%,d", count);
    }

    private static String size(long bytes) {
        return bytes < MEGABYTE
                ? number(bytes) + " bytes"
                : String.format(Locale.ENGLISH, "%,.1f MB", bytes / MEGABYTE).replace(".0 ", " ");
    }
}
