package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Works out one shard's blind windows from what its stream holds, and from what it lacks. */
final class Blindness {
    static final int WINDOWS_KEPT = 64;

    /** Oldest first, and more than a gap apart. */
    private final List<BlindWindow> windows = new ArrayList<>();

    private long lastLifeMs;

    /** The last sign of life is {@link Millis#NONE} before the first. */
    Blindness(long lastLifeMs) {
        this.lastLifeMs = lastLifeMs;
    }

    void restore(List<BlindWindow> stored) {
        windows.addAll(stored);
    }

    List<BlindWindow> windows() {
        return windows;
    }

    long lastLifeMs() {
        return lastLifeMs;
    }

    /**
     * Looks at an entry before it is applied. Doing so twice changes nothing.
     *
     * @param onWindow gets each window that is new or has grown
     * @return whether the entry shows that pings were being heard at its time
     */
    boolean observe(StreamEntry entry, Consumer<BlindWindow> onWindow) {
        long nowMs = entry.id().timeMs();
        boolean gap = lastLifeMs != Millis.NONE && nowMs - lastLifeMs > BlindWindow.GAP_MS_MAX;
        boolean life = false;
        for (StreamRecord record : entry.records()) {
            if (record instanceof StreamRecord.Refused refused) {
                add(new BlindWindow(nowMs - refused.firstAgoMs(), nowMs - refused.lastAgoMs()), onWindow);
            }
            gap |= record instanceof StreamRecord.Lost && lastLifeMs != Millis.NONE;
            // A poll comes from the evaluator, and shows nothing of ingest.
            life |= (record instanceof StreamRecord.Pinged pinged
                            && !pinged.ping().isPoll())
                    || record instanceof StreamRecord.Tick;
        }
        if (gap) {
            add(new BlindWindow(lastLifeMs, nowMs), onWindow);
        }
        if (life) {
            lastLifeMs = nowMs;
        }
        return life;
    }

    private void add(BlindWindow seen, Consumer<BlindWindow> onWindow) {
        if (windows.stream().anyMatch(known -> known.startMs() <= seen.startMs() && seen.endMs() <= known.endMs())) {
            return;
        }
        BlindWindow merged = seen;
        for (Iterator<BlindWindow> all = windows.iterator(); all.hasNext(); ) {
            BlindWindow known = all.next();
            if (known.startMs() - seen.endMs() <= BlindWindow.GAP_MS_MAX
                    && seen.startMs() - known.endMs() <= BlindWindow.GAP_MS_MAX) {
                merged = new BlindWindow(
                        Math.min(known.startMs(), merged.startMs()), Math.max(known.endMs(), merged.endMs()));
                all.remove();
            }
        }
        windows.add(merged);
        windows.sort(Comparator.comparingLong(BlindWindow::startMs));
        if (windows.size() > WINDOWS_KEPT) {
            windows.remove(0);
        }
        onWindow.accept(merged);
    }
}
