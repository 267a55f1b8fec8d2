package io.pingwheel.store.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Runs the pure rules from a seed, with all options mixed and with people pausing, snoozing, editing and reassigning at
 * any moment. {@link SimulatedCheck} checks each step, and each story here ends in a way that a channel must hear of. It
 * lives in this module because the stored forms take part.
 */
class RulesSimulationTest {
    private static final long PERIOD_MS = 60_000;
    private static final long START_MS = 1_800_000_000_000L;
    private static final int RUNS = 60;
    private static final int THRESHOLD_MAX = 3;

    @Property(tries = 400, seed = "1")
    void punctualSuccessfulJobNeverAlertsWhateverPeopleDo(@ForAll long seed) {
        Story story = new Story(seed);
        for (int run = 0; run < RUNS; run++) {
            story.goodRun(run);
            story.meddle(story.check.rules());
        }
        assertThat(story.check.alerts).isEmpty();
    }

    @Property(tries = 500, seed = "2")
    void jobThatStopsIsToldOfOnEachChannel(@ForAll long seed) {
        SimulatedCheck check = new Story(seed).erratic().check;
        check.liftAllHolds();
        if (!check.isWatched()) {
            check.resume();
            check.ping(Signal.SUCCESS, 0, null);
        }
        check.advance(check.nowMs() + 100 * PERIOD_MS);
        assertThat(check.status()).isEqualTo(Status.DOWN);
        check.channels.assertAllKnowOfTheOutage();
    }

    @Property(tries = 500, seed = "3")
    void jobThatFailsIsToldOfOnEachChannelOnceNothingHoldsIt(@ForAll long seed) {
        SimulatedCheck check = new Story(seed).erratic().check;
        if (check.ignoresPings()) {
            check.resume();
        }
        // One of them may be the end of a run that has been counted already.
        IntStream.rangeClosed(0, THRESHOLD_MAX).forEach(n -> check.ping(Signal.FAIL, 1, null));
        assertThat(check.status()).isEqualTo(Status.DOWN);
        check.liftAllHolds();
        check.advance(check.nowMs() + 5000);
        check.channels.assertAllKnowOfTheOutage();
    }

    @Property(tries = 500, seed = "4")
    void eachChannelThatWasToldHearsOfTheRecoveryWhateverHoldsAlerts(@ForAll long seed) {
        Story story = new Story(seed).erratic();
        if (story.check.ignoresPings()) {
            story.check.resume();
        }
        // A run that was left open can still time out during the first few.
        IntStream.range(RUNS + 1, RUNS + 4 * THRESHOLD_MAX).forEach(story::goodRun);
        story.check.channels.assertNoneIsLeftWaiting();
    }

    @Property(tries = 200, seed = "5")
    void deletionClosesTheIncidentOfEachChannelThatWasTold(@ForAll long seed) {
        SimulatedCheck check = new Story(seed).erratic().check;
        check.delete();
        check.channels.assertNoneIsLeftWaiting();
    }

    /** What a job, its owner and the world do to one check. */
    private static final class Story {
        final SimulatedCheck check;
        private final Random random;

        Story(long seed) {
            random = new Random(seed);
            check = new SimulatedCheck(anyRules(), START_MS - 9000);
            if (random.nextBoolean()) {
                addWindow(new Maintenance.Recurring(Schedule.parse("*/17 * * * *"), ZoneOffset.UTC, 100));
            }
        }

        /** It starts a little late, or as early as it may, and takes a time within its limits. Its start may come last. */
        void goodRun(int run) {
            Tuning tuning = check.rules().tuning();
            UUID id = random.nextBoolean() ? null : new UUID(1, run);
            long earlyMs = tuning.earlyToleranceSeconds() != 0 && random.nextBoolean() ? 8000 : 0;
            boolean startComesLast = id != null && random.nextInt(4) == 0 && !check.ignoresPings();
            check.advance(START_MS + run * PERIOD_MS + random.nextInt(5000) - earlyMs);
            if (!startComesLast) {
                check.ping(Signal.START, 0, id);
            }
            check.advance(check.nowMs() + 2000 + random.nextInt(8000));
            boolean otherCode = !tuning.successExitCodes().isEmpty() && random.nextBoolean();
            check.ping(otherCode ? Signal.EXIT : Signal.SUCCESS, otherCode ? 24 : 0, id);
            if (startComesLast) {
                check.ping(Signal.START, 0, id);
            }
        }

        Story erratic() {
            for (int run = 0; run < RUNS; run++) {
                check.advance(START_MS + run * PERIOD_MS - 10_000);
                switch (random.nextInt(8)) {
                    case 0, 1, 2 -> goodRun(run);
                    case 3 ->
                        check.blindWindows.add(
                                new BlindWindow(check.nowMs(), check.nowMs() + 1 + random.nextInt(40_000)));
                    case 4, 5 -> check.advance(check.nowMs() + random.nextInt(50_000));
                    default -> anyPings(run);
                }
                meddle(anyRules());
            }
            return this;
        }

        /** A person does up to two things, or a check above this one falls or recovers. */
        void meddle(CheckRules edited) {
            for (int i = random.nextInt(3); i > 0; i--) {
                switch (random.nextInt(10)) {
                    case 0 -> check.pause();
                    case 1 -> check.snooze(1 + random.nextLong(3 * PERIOD_MS));
                    case 2, 3 -> check.resume();
                    case 4, 5 -> check.edit(edited);
                    case 6, 7 -> check.channels.toggle(random.nextInt(SimulatedChannels.COUNT));
                    case 8 -> check.toggleAncestor(random.nextInt(2));
                    default ->
                        addWindow(new Maintenance.Once(check.nowMs(), check.nowMs() + random.nextLong(2 * PERIOD_MS)));
                }
            }
        }

        private void anyPings(int run) {
            for (int i = random.nextInt(4); i >= 0; i--) {
                check.advance(check.nowMs() + random.nextInt(14_000));
                check.ping(
                        Signal.values()[random.nextInt(Signal.values().length)],
                        23 + random.nextInt(2),
                        random.nextBoolean() ? null : new UUID(1, run - random.nextInt(2)));
            }
        }

        private CheckRules anyRules() {
            boolean scheduled = random.nextBoolean();
            Timing timing =
                    new Timing(60, 20, ZoneId.of("Europe/Riga"), scheduled ? Schedule.parse("* * * * *") : null);
            Tuning tuning = new Tuning(
                    1 + maybe(random.nextInt(THRESHOLD_MAX)),
                    1 + maybe(random.nextInt(THRESHOLD_MAX)),
                    maybe(150),
                    maybe(15),
                    maybe(2),
                    random.nextBoolean() ? List.of(24) : List.of(),
                    scheduled ? maybe(10) : 0,
                    maybe(90),
                    random.nextBoolean() ? new UUID(0, 1) : null,
                    maybe(5),
                    random.nextBoolean());
            assertThat(tuning.contradiction(timing)).isEmpty();
            return new CheckRules(timing, random.nextBoolean(), false, KeywordFilter.NONE, tuning, null);
        }

        private void addWindow(Maintenance.When when) {
            check.windows.add(new Maintenance(new UUID(0, 2), 1, "", new Maintenance.WholeProject(), when));
        }

        private int maybe(int value) {
            return random.nextBoolean() ? value : 0;
        }
    }
}
