package io.pingwheel.evaluator;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.store.shard.ShardReader;
import java.util.UUID;

/** A check in its owner's memory. */
final class Watched extends TimingWheel.Timer<Watched> {
    final long id;
    final UUID uuid;
    ShardReader.Setup setup;
    CheckState state;

    Watched(ShardReader.Stored stored) {
        id = stored.id();
        uuid = stored.uuid();
        setup = stored.setup();
        state = stored.state();
    }

    CheckRules rules() {
        return setup.rules();
    }

    long wakeMs() {
        return state.wakeMs(rules());
    }
}
