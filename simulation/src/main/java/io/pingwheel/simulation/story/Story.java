package io.pingwheel.simulation.story;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happened in one run, in order. It is kept only when a seed is replayed, since wording it takes time. */
public final class Story {
    private static final ThreadLocal<@Nullable Story> CURRENT = new ThreadLocal<>();

    private final LongSupplier nowMs;
    private final boolean kept;
    private final List<String> lines = new ArrayList<>();

    public Story(LongSupplier nowMs, boolean kept) {
        this.nowMs = nowMs;
        this.kept = kept;
    }

    public void tell(Supplier<String> line) {
        if (kept) {
            lines.add(String.format(Locale.ROOT, "%8.3f  %s", nowMs.getAsLong() / 1000.0, line.get()));
        }
    }

    public List<String> lines() {
        return lines;
    }

    /** Runs the work, and takes what Pingwheel logs on this thread meanwhile into the story. */
    public void withLog(Runnable work) {
        CURRENT.set(kept ? this : null);
        try {
            work.run();
        } finally {
            CURRENT.remove();
        }
    }

    static @Nullable Story current() {
        return CURRENT.get();
    }
}
