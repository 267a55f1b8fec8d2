package io.pingwheel.evaluator;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;

/** A check in its owner's memory. */
final class Watched extends TimingWheel.Timer<Watched> {
    final long id;
    CheckRules rules;
    CheckState state;

    Watched(long id, CheckRules rules, CheckState state) {
        this.id = id;
        this.rules = rules;
        this.state = state;
    }
}
