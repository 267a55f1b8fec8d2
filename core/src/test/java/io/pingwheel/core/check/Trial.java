package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import java.util.UUID;

/** One check, stepped by hand. */
final class Trial {
    private CheckRules rules;
    private CheckState state = CheckState.NEW;

    Trial(CheckRules rules) {
        this.rules = rules;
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
        return keep(CheckMachine.ping(rules, state, ping, nowMs));
    }

    Effects expire(long nowMs) {
        return keep(CheckMachine.expire(rules, state, nowMs));
    }

    Effects pause(long nowMs) {
        return keep(CheckMachine.pause(rules, state, nowMs));
    }

    Effects edit(CheckRules other) {
        rules = other;
        return keep(CheckMachine.edit(rules, state));
    }

    private Effects keep(Effects effects) {
        state = effects.state();
        return effects;
    }
}
