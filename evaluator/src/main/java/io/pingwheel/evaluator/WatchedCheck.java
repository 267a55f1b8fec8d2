package io.pingwheel.evaluator;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Status;
import io.pingwheel.store.shard.ShardReader;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A check in its owner's memory. */
final class WatchedCheck extends TimingWheel.Timer<WatchedCheck> {
    final long id;
    final long uuidHigh;
    final long uuidLow;
    ShardReader.Setup setup;
    CheckState state;

    WatchedCheck(ShardReader.Stored stored) {
        id = stored.id();
        uuidHigh = stored.uuid().getMostSignificantBits();
        uuidLow = stored.uuid().getLeastSignificantBits();
        setup = stored.setup();
        state = stored.state();
    }

    UUID uuid() {
        return new UUID(uuidHigh, uuidLow);
    }

    CheckRules rules() {
        return setup.rules();
    }

    /** A paused check is not polled, since a poll would end the pause. A snoozed one is, since a snooze only silences alerts. */
    @Nullable
    Monitor activeMonitor() {
        return state.status() == Status.PAUSED && state.extras().snooze() == null ? null : rules().monitor();
    }

    long wakeMs() {
        return state.wakeMs(rules());
    }
}
