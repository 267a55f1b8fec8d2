package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.ClockStep;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Works out one shard's blind windows from what its stream holds, and from what it lacks. */
final class BlindWindowFinder {
    static final int WINDOWS_KEPT = 64;

    /** A window that ended longer ago than a reprieve lasts is not worth carrying over a step forward. */
    private static final long RECENT_MS = Duration.ofMinutes(15).toMillis();

    /** The windows are sorted by their start, and any two are more than {@link BlindWindow#GAP_MS_MAX} apart. */
    private final List<BlindWindow> windows = new ArrayList<>();

    private long lastLifeMs;
    private boolean lossNoted;

    /** The last sign of life is {@link Millis#NONE} before the first. */
    BlindWindowFinder(long lastLifeMs) {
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

    /** Notes that entries are missing before the next one. */
    void noteLoss() {
        lossNoted = true;
    }

    /** Notes that a ping at the given time could not be applied. */
    void missed(long timeMs, Consumer<BlindWindow> onWindow) {
        add(new BlindWindow(timeMs, timeMs), onWindow);
    }

    /** Moves the windows that are recent, or that would lie in the future, by a step of the clock, as the checks' times move. */
    void carry(ClockStep step, Consumer<BlindWindow> onWindow) {
        lastLifeMs = Millis.plus(lastLifeMs, step.toMs() - step.fromMs());
        List<BlindWindow> moved = windows.stream()
                .filter(window -> window.endMs() > Math.min(step.toMs(), step.fromMs() - RECENT_MS))
                .toList();
        windows.removeIf(window -> window.endMs() > step.toMs());
        moved.forEach(window -> add(step.carry(window), onWindow));
        if (step.exactSinceMs() == Millis.NONE) {
            // The length of such a step is unknown, so a run that is still open may have ended unheard during it.
            add(new BlindWindow(step.toMs(), step.toMs() + 1), onWindow);
        }
    }

    /**
     * Looks at an entry before it is applied. Doing so twice changes nothing.
     *
     * @param onWindow gets each window that is new or has grown
     * @return whether the entry shows that pings were being heard at its time
     */
    boolean observe(StreamEntry entry, long nowMs, Consumer<BlindWindow> onWindow) {
        boolean gap = lossNoted || nowMs - lastLifeMs > BlindWindow.GAP_MS_MAX;
        lossNoted = false;
        boolean isSignOfLife = false;
        for (StreamRecord record : entry.records()) {
            if (record instanceof StreamRecord.Refused refused) {
                add(new BlindWindow(nowMs - refused.firstAgoMs(), nowMs - refused.lastAgoMs()), onWindow);
            }
            gap |= record instanceof StreamRecord.Lost || record instanceof StreamRecord.Damaged;
            // A poll comes from the evaluator, so it does not show that ingest is hearing pings.
            isSignOfLife |= (record instanceof StreamRecord.Pinged pinged
                            && !pinged.ping().isPoll())
                    || record instanceof StreamRecord.Tick;
        }
        if (gap && lastLifeMs != Millis.NONE) {
            add(new BlindWindow(lastLifeMs, nowMs), onWindow);
        }
        if (isSignOfLife) {
            lastLifeMs = nowMs;
        }
        return isSignOfLife;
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
