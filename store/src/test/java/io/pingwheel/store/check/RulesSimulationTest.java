package io.pingwheel.store.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Parent;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.format.RulesFormat;
import io.vertx.sqlclient.Tuple;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Runs the pure rules with all options mixed, from a seed. It lives here because a twin of each check goes through the
 * stored forms after every step.
 */
class RulesSimulationTest {
    private static final long PERIOD_MS = 60_000;
    private static final long START_MS = 1_800_000_000_000L;
    private static final int RUNS = 60;
    private static final Origin ORIGIN = new Origin(Origin.Scheme.HTTP, "GET", "", "");

    @Property(tries = 400, seed = "1")
    void punctualSuccessfulJobNeverAlerts(@ForAll long seed) {
        World world = new World(seed);

        IntStream.range(0, RUNS).forEach(world::goodRun);

        assertThat(world.alerts).isEmpty();
    }

    @Property(tries = 1000, seed = "2")
    void erraticJobAlertsDownAndUpInTurnAndOnceSilentEndsDown(@ForAll long seed) {
        World world = new World(seed);
        world.goodRun(0);
        for (int run = 1; run < RUNS; run++) {
            world.erraticRun(run);
        }
        world.parentDown = false;
        world.advance(world.nowMs + 100 * PERIOD_MS);

        List<AlertEvent> events = world.alerts.stream()
                .filter(alert -> alert.event() != AlertEvent.SLOW && !(alert.cause() instanceof Cause.Reminder))
                .map(Alert::event)
                .toList();
        assertThat(events)
                .isEqualTo(IntStream.range(0, events.size())
                        .mapToObj(i -> i % 2 == 0 ? AlertEvent.DOWN : AlertEvent.UP)
                        .toList());
        assertThat(events).last().isEqualTo(AlertEvent.DOWN);
        assertThat(world.alerts)
                .filteredOn(alert -> alert.event() != AlertEvent.UP)
                .allMatch(alert -> world.quietUntilMs(alert.atMs()) == alert.atMs(), "outside maintenance");
    }

    /** One check, its reloaded twin, and what surrounds them. */
    private static final class World implements Surroundings {
        final List<Alert> alerts = new ArrayList<>();
        final Random random;
        final CheckRules rules;
        final List<Maintenance> windows = new ArrayList<>();
        final List<BlindWindow> blindWindows = new ArrayList<>();
        CheckState state = CheckState.NEW;
        long nowMs = START_MS;
        boolean parentDown;

        World(long seed) {
            random = new Random(seed);
            boolean scheduled = random.nextBoolean();
            Timing timing =
                    new Timing(60, 20, ZoneId.of("Europe/Riga"), scheduled ? Schedule.parse("* * * * *") : null);
            rules = CheckRules.DEFAULT
                    .withTiming(timing)
                    .withTuning(new Tuning(
                            1 + maybe(random.nextInt(3)),
                            1 + maybe(random.nextInt(3)),
                            maybe(150),
                            maybe(15),
                            maybe(2),
                            random.nextBoolean() ? List.of(24) : List.of(),
                            scheduled ? maybe(10) : 0,
                            maybe(90),
                            random.nextBoolean() ? new UUID(0, 1) : null,
                            maybe(5)));
            assertThat(rules.tuning().contradiction(timing)).isEmpty();
            long windowMs = START_MS + random.nextLong(RUNS * PERIOD_MS);
            Stream.of(
                            new Maintenance.Once(windowMs, windowMs + 5 * PERIOD_MS),
                            new Maintenance.Recurring(Schedule.parse("*/17 * * * *"), ZoneOffset.UTC, 100))
                    .filter(when -> random.nextBoolean())
                    .forEach(when ->
                            windows.add(new Maintenance(new UUID(0, 2), 1, "", new Maintenance.WholeProject(), when)));
        }

        @Override
        public long quietUntilMs(long atMs) {
            return Maintenance.quietUntilMs(windows, new UUID(0, 0), "", atMs);
        }

        @Override
        public Parent parent() {
            return new Parent(nowMs, parentDown, Millis.NONE, Millis.NONE);
        }

        @Override
        public List<BlindWindow> blindWindows() {
            return blindWindows;
        }

        /** It starts a little late, or as early as it may, and takes a time within its limits. */
        void goodRun(int run) {
            UUID id = random.nextBoolean() ? null : new UUID(1, run);
            int earlySeconds = rules.tuning().earlyToleranceSeconds() == 0 ? 0 : 8;
            advance(START_MS
                    + run * PERIOD_MS
                    + random.nextInt(5000)
                    - (random.nextBoolean() ? earlySeconds * 1000L : 0));
            ping(Signal.START, 0, id);
            advance(nowMs + 2000 + random.nextInt(8000));
            boolean otherCode = !rules.tuning().successExitCodes().isEmpty() && random.nextBoolean();
            ping(otherCode ? Signal.EXIT : Signal.SUCCESS, otherCode ? 24 : 0, id);
        }

        void erraticRun(int run) {
            advance(START_MS + run * PERIOD_MS - 10_000);
            parentDown ^= random.nextInt(8) == 0;
            switch (random.nextInt(8)) {
                case 0, 1, 2 -> goodRun(run);
                case 3 -> {
                    if (random.nextBoolean()) {
                        blindWindows.add(new BlindWindow(nowMs, nowMs + 1 + random.nextInt(40_000)));
                    }
                }
                case 4 -> step(machine -> machine.pause(nowMs + PERIOD_MS * (1 + run % 3)));
                case 5 -> step(CheckMachine::edit);
                default -> {
                    for (int i = random.nextInt(4); i >= 0; i--) {
                        advance(nowMs + random.nextInt(14_000));
                        ping(
                                Signal.values()[random.nextInt(Signal.values().length)],
                                23 + random.nextInt(2),
                                random.nextBoolean() ? null : new UUID(1, run - random.nextInt(2)));
                    }
                }
            }
        }

        /** Wakes the check when it asks to be, and every few seconds for news of its parent, as its shard does. */
        void advance(long toMs) {
            while (nowMs < toMs) {
                boolean held = state.extras().held() != null;
                nowMs = Math.min(toMs, Math.min(state.wakeMs(rules), held ? nowMs + 5000 : Millis.NONE));
                if (held || state.wakeMs(rules) <= nowMs) {
                    step(CheckMachine::wake);
                }
            }
        }

        private void ping(Signal signal, int exitStatus, UUID id) {
            step(machine -> machine.ping(new Ping(signal, exitStatus, id, Millis.NONE, ORIGIN, new byte[0])));
        }

        private void step(Function<CheckMachine, Effects> step) {
            Effects effects = step.apply(new CheckMachine(rules, state, this, nowMs));
            Effects twin = step.apply(
                    new CheckMachine(RulesFormat.decode(RulesFormat.encode(rules)), reloaded(state), this, nowMs));

            assertThat(List.of(twin.state(), twin.flips(), twin.alerts()))
                    .isEqualTo(List.of(effects.state(), effects.flips(), effects.alerts()));
            assertThat(effects.state().wakeMs(rules)).isGreaterThan(nowMs);
            state = effects.state();
            effects.alerts().forEach(alert -> alerts.add(AlertFormat.decode(AlertFormat.encode(alert))));
            assertThat(alerts.subList(alerts.size() - effects.alerts().size(), alerts.size()))
                    .isEqualTo(effects.alerts());
        }

        private CheckState reloaded(CheckState stored) {
            List<Object> row = new ArrayList<>();
            StateColumns.arrays(List.of(stored), each -> each, each -> rules)
                    .forEach(column -> row.add(((Object[]) column)[0]));
            return StateColumns.read(Tuple.wrap(row), 0);
        }

        private int maybe(int value) {
            return random.nextBoolean() ? value : 0;
        }
    }
}
