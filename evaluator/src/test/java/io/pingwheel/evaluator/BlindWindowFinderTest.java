package io.pingwheel.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.ClockStep;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BlindWindowFinderTest {
    private static final long GAP_MS = BlindWindow.GAP_MS_MAX;

    private final BlindWindowFinder finder = new BlindWindowFinder(Millis.NONE);
    private final List<BlindWindow> reported = new ArrayList<>();

    @Test
    void onlyASilenceLongerThanTheGapIsBlind() {
        LongStream.of(0, GAP_MS, 2 * GAP_MS + 1).forEach(this::tick);

        assertThat(reported).containsExactly(new BlindWindow(GAP_MS, 2 * GAP_MS + 1));
    }

    @Test
    void windowsAtMostAGapApartBecomeOneAndTheRestStayInOrder() {
        LongStream.of(90_000, 50_000, 50_000 + GAP_MS, 50_000 - GAP_MS, 90_001 + GAP_MS)
                .forEach(this::miss);

        assertThat(finder.windows())
                .containsExactly(
                        new BlindWindow(50_000 - GAP_MS, 50_000 + GAP_MS),
                        new BlindWindow(90_000, 90_000),
                        new BlindWindow(90_001 + GAP_MS, 90_001 + GAP_MS));
    }

    @Test
    void windowThatIsKnownAlreadyIsNotReportedAgain() {
        LongStream.of(1000, 1000).forEach(this::miss);

        assertThat(reported).containsExactly(new BlindWindow(1000, 1000));
    }

    @Test
    void onlyTheLatestWindowsAreKept() {
        LongStream.rangeClosed(0, BlindWindowFinder.WINDOWS_KEPT).forEach(number -> miss(number * 60_000));

        assertThat(finder.windows())
                .hasSize(BlindWindowFinder.WINDOWS_KEPT)
                .startsWith(new BlindWindow(60_000, 60_000));
    }

    @Test
    void recentWindowAndTheLastSignOfLifeGoBackWithTheClock() {
        miss(9_990_000);
        tick(9_999_000);

        finder.carry(new ClockStep(10_000_000, 5_000_000, 0), reported::add);

        assertThat(finder.windows()).containsExactly(new BlindWindow(4_990_000, 4_990_000));
        assertThat(finder.lastLifeMs()).isEqualTo(4_999_000);
    }

    private void miss(long timeMs) {
        finder.missed(timeMs, reported::add);
    }

    private void tick(long timeMs) {
        finder.observe(
                new StreamEntry(new StreamId(timeMs, 0), timeMs, List.of(new StreamRecord.Tick())),
                timeMs,
                reported::add);
    }
}
