package io.pingwheel.control.importing;

import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Counts what an import copied, found already there or left out, and keeps its notes for the operator. */
public final class ImportReport {
    private static final int NOTES_MAX = 10_000;

    private final long[][] counts = new long[Category.values().length][Result.values().length];
    private final List<String> notes = new ArrayList<>();
    private long notesDropped;

    enum Category {
        USERS,
        PROJECTS,
        MEMBERS,
        CHANNELS,
        CHECKS,
        PINGS,
        FLIPS
    }

    enum Result {
        IMPORTED,
        ALREADY_HERE,
        LEFT_OUT
    }

    void count(Category category, Result result, long count) {
        counts[category.ordinal()][result.ordinal()] += count;
    }

    void leaveOut(Category category, String note) {
        count(category, Result.LEFT_OUT, 1);
        note(note);
    }

    void note(String note) {
        if (notes.size() < NOTES_MAX) {
            notes.add(Text.oneLine(note));
        } else {
            notesDropped++;
        }
    }

    public String text(boolean dryRun) {
        StringBuilder text = new StringBuilder(
                "%n%-10s%14s%14s%14s%n".formatted("", dryRun ? "To import" : "Imported", "Already here", "Left out"));
        for (Category category : Category.values()) {
            long[] row = counts[category.ordinal()];
            text.append(String.format(
                    Locale.ROOT,
                    "%-10s%,14d%,14d%,14d%n",
                    category.name().charAt(0) + Columns.name(category).substring(1),
                    row[0],
                    row[1],
                    row[2]));
        }
        if (!notes.isEmpty()) {
            text.append("\nWhat did not come over, or needs a look:\n");
            notes.forEach(note -> text.append("- ").append(note).append('\n'));
        }
        if (notesDropped > 0) {
            text.append("- and ").append(notesDropped).append(" more\n");
        }
        return text.append(dryRun ? "\nThis was a dry run: nothing was changed.\n" : "")
                .toString();
    }
}
