package io.pingwheel.store.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Parent;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.format.RulesFormat;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * One check and what surrounds it. It keeps its own record of what people have asked for, and holds every step of the
 * rules against that. A twin of the check goes through the stored forms after every step.
 */
final class SimulatedCheck implements Surroundings {
    private static final Origin ORIGIN = new Origin(Origin.Scheme.HTTP, "GET", "", "");
    private static final long LOOK_EVERY_MS = 5000;

    final List<Alert> alerts = new ArrayList<>();
    final List<Maintenance> windows = new ArrayList<>();
    final List<BlindWindow> blindWindows = new ArrayList<>();
    final SimulatedChannels channels = new SimulatedChannels();

    /** Of its parent and its grandparent. */
    private final long[] ancestorDownSinceMs = {Millis.NONE, Millis.NONE};

    private CheckRules rules;
    private CheckState state = CheckState.NEW;
    private long nowMs;
    private long snoozedUntilMs;
    private boolean paused;
    private boolean heardFrom;

    SimulatedCheck(CheckRules rules, long nowMs) {
        this.nowMs = nowMs;
        edit(rules);
    }

    CheckRules rules() {
        return rules;
    }

    Status status() {
        return state.status();
    }

    long nowMs() {
        return nowMs;
    }

    /** Whether its owner may count on an alert if the job falls silent. */
    boolean isWatched() {
        return !paused && (heardFrom || rules.tuning().expectFirstPing());
    }

    boolean ignoresPings() {
        return paused && rules.manualResume() && !isSnoozed();
    }

    @Override
    public long quietUntilMs(long atMs) {
        return Maintenance.quietUntilMs(windows, new UUID(0, 0), "", atMs);
    }

    @Override
    public Parent parent() {
        return ancestors().get(0);
    }

    @Override
    public List<Parent> ancestors() {
        return LongStream.of(ancestorDownSinceMs)
                .mapToObj(sinceMs -> new Parent(nowMs, sinceMs != Millis.NONE, Millis.NONE, Millis.NONE, sinceMs, 0))
                .toList();
    }

    @Override
    public List<BlindWindow> blindWindows() {
        return blindWindows;
    }

    void toggleAncestor(int depth) {
        ancestorDownSinceMs[depth] = ancestorDownSinceMs[depth] == Millis.NONE ? nowMs : Millis.NONE;
    }

    void liftAllHolds() {
        Arrays.fill(ancestorDownSinceMs, Millis.NONE);
        windows.clear();
        advance(Math.max(nowMs + 1, snoozedUntilMs));
    }

    void ping(Signal signal, int exitStatus, UUID run) {
        if (!ignoresPings() && (signal.endsRun() || signal == Signal.EXIT)) {
            paused = false;
            heardFrom = true;
        }
        step(machine -> machine.ping(new Ping(signal, exitStatus, run, Millis.NONE, ORIGIN, new byte[0])));
    }

    void edit(CheckRules other) {
        rules = other;
        step(CheckMachine::edit);
    }

    void pause() {
        paused = true;
        snoozedUntilMs = 0;
        step(machine -> machine.pause(Millis.NONE));
    }

    void snooze(long durationMs) {
        snoozedUntilMs = nowMs + durationMs;
        step(machine -> machine.pause(snoozedUntilMs));
    }

    void resume() {
        if (isSnoozed()) {
            snoozedUntilMs = nowMs;
        } else if (paused) {
            paused = false;
            heardFrom = false;
        }
        step(CheckMachine::resume);
    }

    /** Its row is gone, so all that remains is its audience. Each simulated channel is an incident service. */
    void delete() {
        channels.deliver(AlertEvent.UP);
    }

    /** Wakes the check when it asks to be, and every few seconds for news of its ancestors, as its shard does. */
    void advance(long toMs) {
        while (nowMs < toMs) {
            boolean held = state.extras().held() != null;
            nowMs = Math.min(toMs, Math.min(state.wakeMs(rules), held ? nowMs + LOOK_EVERY_MS : Millis.NONE));
            if (held || state.wakeMs(rules) <= nowMs) {
                step(CheckMachine::wake);
                assertToldUnlessHeld();
            }
        }
    }

    private void step(Function<CheckMachine, Effects> step) {
        Effects effects = step.apply(new CheckMachine(rules, state, this, nowMs));
        Effects twin = step.apply(
                new CheckMachine(RulesFormat.decode(RulesFormat.encode(rules)), reloaded(state), this, nowMs));
        assertThat(List.of(twin.state(), twin.flips(), twin.alerts()))
                .isEqualTo(List.of(effects.state(), effects.flips(), effects.alerts()));
        assertThat(effects.state().wakeMs(rules)).isGreaterThan(nowMs);
        state = effects.state();
        if (snoozedUntilMs != 0 && !isSnoozed()) {
            snoozedUntilMs = 0;
            paused = false;
        }
        // A run that starts during a pause and never ends wakes the check too.
        paused &= state.status() == Status.PAUSED;
        assertThat(state.isPausedOrSnoozed()).isEqualTo(paused || isSnoozed());
        effects.alerts().forEach(this::deliver);
        if (state.status() != Status.DOWN) {
            channels.noteNotDown();
        } else if (state.extras().held() == null) {
            channels.assertAllKnowOfTheOutage();
        }
    }

    private void deliver(Alert alert) {
        assertThat(AlertFormat.decode(AlertFormat.encode(alert))).isEqualTo(alert);
        if (alert.event() != AlertEvent.UP) {
            assertThat(isQuiet())
                    .as("a snooze or maintenance as %s goes out", alert)
                    .isFalse();
        }
        if (alert.event() == AlertEvent.DOWN) {
            assertThat(isBehindAncestor())
                    .as("an ancestor that is down as %s goes out", alert)
                    .isFalse();
        }
        alerts.add(alert);
        channels.deliver(alert.event());
    }

    private void assertToldUnlessHeld() {
        boolean settled = state.status() == Status.DOWN && nowMs > state.downSinceMs() + LOOK_EVERY_MS;
        if (settled && !isQuiet() && !isBehindAncestor()) {
            channels.assertAllKnowOfTheOutage();
        }
    }

    private boolean isSnoozed() {
        return snoozedUntilMs > nowMs;
    }

    private boolean isQuiet() {
        return isSnoozed() || quietUntilMs(nowMs) > nowMs;
    }

    private boolean isBehindAncestor() {
        long successMs = state.lastSuccessMs() == Millis.NONE ? 0 : state.lastSuccessMs();
        return rules.tuning().dependsOn() != null
                && LongStream.of(ancestorDownSinceMs)
                        .anyMatch(sinceMs -> sinceMs != Millis.NONE && sinceMs >= successMs);
    }

    private CheckState reloaded(CheckState stored) {
        List<Object> row = new ArrayList<>();
        StateColumns.arrays(List.of(stored), each -> each, each -> rules)
                .forEach(column -> row.add(((Object[]) column)[0]));
        return StateColumns.read(Tuple.wrap(row), 0);
    }
}
