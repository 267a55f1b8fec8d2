package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** One check, stepped by hand. */
final class Trial {
    final List<Alert> alerts = new ArrayList<>();
    List<Maintenance> windows = List.of();
    Parent parent = Parent.GONE;
    Parent grandparent = Parent.GONE;
    List<BlindWindow> blindWindows = List.of();
    private CheckRules rules;
    private CheckState state = CheckState.NEW;

    Trial(CheckRules rules) {
        this.rules = rules;
    }

    Trial(CheckRules rules, CheckState stored) {
        this.rules = rules;
        state = stored;
    }

    static Ping ping(Signal signal, UUID runId) {
        Origin origin = new Origin(Origin.Scheme.HTTP, "GET", "", "");
        return new Ping(signal, Ping.NO_EXIT_STATUS, runId, Millis.NONE, origin, new byte[0]);
    }

    CheckState state() {
        return state;
    }

    long deadlineMs() {
        return state.deadlineMs(rules);
    }

    /** Takes a new check to the status at time 0. */
    void reach(Status status) {
        switch (status) {
            case UP -> ping(Signal.SUCCESS, 0);
            case DOWN -> ping(Signal.FAIL, 0);
            case PAUSED -> pause(0);
            case NEW -> {}
        }
    }

    Effects ping(Signal signal, long nowMs) {
        return ping(ping(signal, null), nowMs);
    }

    Effects ping(Ping ping, long nowMs) {
        catchUp(nowMs);
        return keep(machine(nowMs).ping(ping));
    }

    Effects expire(long nowMs) {
        return keep(machine(nowMs).wake());
    }

    Effects pause(long nowMs) {
        return snooze(nowMs, Millis.NONE);
    }

    Effects snooze(long nowMs, long untilMs) {
        catchUp(nowMs);
        return keep(machine(nowMs).pause(untilMs));
    }

    Effects resume(long nowMs) {
        catchUp(nowMs);
        return keep(machine(nowMs).resume());
    }

    /** The alerts so far, each as its event and its time in seconds. */
    List<String> told() {
        return alerts.stream()
                .map(alert -> alert.event() + "@" + alert.atMs() / 1000)
                .toList();
    }

    String lastReason() {
        return alerts.get(alerts.size() - 1).reason(ZoneOffset.UTC);
    }

    Effects edit(CheckRules other, long nowMs) {
        rules = other;
        return keep(machine(nowMs).edit());
    }

    private void catchUp(long nowMs) {
        if (state.wakeMs(rules) <= nowMs) {
            expire(nowMs);
        }
    }

    private CheckMachine machine(long nowMs) {
        Surroundings around = new Surroundings() {
            @Override
            public long quietUntilMs(long atMs) {
                return Maintenance.quietUntilMs(windows, new UUID(0, 0), "db prod", atMs);
            }

            @Override
            public Parent parent() {
                return parent;
            }

            @Override
            public List<Parent> ancestors() {
                return List.of(parent, grandparent);
            }

            @Override
            public List<BlindWindow> blindWindows() {
                return blindWindows;
            }
        };
        return new CheckMachine(rules, state, around, nowMs);
    }

    private Effects keep(Effects effects) {
        state = effects.state();
        alerts.addAll(effects.alerts());
        return effects;
    }
}
