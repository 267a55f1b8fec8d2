package io.pingwheel.evaluator;

import io.pingwheel.core.check.Status;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.format.ByteWriter;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.SetAside;
import io.pingwheel.store.stream.EntryFormat;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Passes steps on to a shard's checks, but for those that a {@link SetAsidePlan} sets aside. */
final class GuardedSteps {
    private final int shard;
    private final CheckSteps checks;
    private final BlindWindowFinder blindness;
    private final Quarantine quarantine;
    private final List<Runnable> afterCommit = new ArrayList<>();

    /** The entry that is being applied, its time, and the batch that takes its effects. */
    record Place(StreamId entry, long timeMs, Batch batch) {}

    GuardedSteps(int shard, CheckSteps checks, BlindWindowFinder blindness, Quarantine quarantine) {
        this.shard = shard;
        this.checks = checks;
        this.blindness = blindness;
        this.quarantine = quarantine;
    }

    void wake(WatchedCheck check, Place at) {
        SetAsidePlan sentence = quarantine.sentence(check.id);
        if (sentence == null || !sentence.holdsBack(SetAsidePlan.Measure.DEADLINE, at.timeMs())) {
            checks.wake(check, at.timeMs(), at.batch());
            return;
        }
        if (sentence.leavesOut(SetAsidePlan.Measure.DEADLINE, at.entry())) {
            setAside(check.uuid(), SetAside.What.DEADLINE, sentence, null, at);
        }
        checks.postpone(check, sentence.retryAtMs());
    }

    void ping(StreamRecord.Pinged pinged, Place at) {
        WatchedCheck check = checks.get(pinged.check());
        if (check == null) {
            return; // It was deleted, or ingest could not ask whether it exists.
        }
        Ping ping = pinged.ping();
        SetAsidePlan sentence = quarantine.sentence(check.id);
        if (sentence != null && sentence.leavesOut(SetAsidePlan.Measure.PINGS_AND_CHANGES, at.entry())) {
            setAside(pinged.check(), SetAside.What.PING, sentence, pinged, at);
            blindness.missed(at.timeMs(), window -> at.batch().blinded(shard, window));
            long pingCount = check.state.pingCount();
            afterCommit.add(() -> sentence.keep(pinged.check(), pingCount, ping));
        } else if (sentence != null
                && sentence.leavesOut(SetAsidePlan.Measure.BODIES, at.entry())
                && ping.body().length > 0) {
            setAside(pinged.check(), SetAside.What.BODY, sentence, pinged, at);
            checks.ping(check, ping, CheckSteps.NO_BODY, at.timeMs(), at.batch());
        } else {
            checks.ping(check, ping, ping.body(), at.timeMs(), at.batch());
        }
    }

    void change(Changes.Change change, Place at) {
        WatchedCheck found = checks.get(change.check());
        WatchedCheck check = found != null && found.id == change.checkId() ? found : null;
        SetAsidePlan sentence = quarantine.sentence(change.checkId());
        if (sentence != null && sentence.leavesOut(SetAsidePlan.Measure.PINGS_AND_CHANGES, at.entry())) {
            setAside(change.check(), SetAside.What.CHANGE, sentence, null, at);
            at.batch().dropped(change);
            // An edit or a deletion holds all the same, as it would once the shard is loaded again.
            if (check != null) {
                checks.changeUnstored(check, change);
            }
            return;
        }
        at.batch().applied(change, at.timeMs());
        if (check != null) {
            checks.change(check, change, at.timeMs(), at.batch());
        }
    }

    /** Tries the pings that were set aside again, in case the fault has been mended. A pause since then is left alone. */
    void retry(Place at) {
        for (SetAsidePlan sentence : quarantine.sentences()) {
            UUID uuid = sentence.check();
            WatchedCheck check = uuid == null || sentence.holdsBack(SetAsidePlan.Measure.PINGS_AND_CHANGES, at.timeMs())
                    ? null
                    : checks.get(uuid);
            if (check != null && check.state.status() != Status.PAUSED) {
                for (Ping ping : sentence.pingsToRetry(check.state.pingCount())) {
                    checks.ping(check, ping, CheckSteps.NO_BODY, at.timeMs(), at.batch());
                }
            }
        }
    }

    void committed() {
        afterCommit.forEach(Runnable::run);
        afterCommit.clear();
    }

    private void setAside(
            UUID check, SetAside.What what, SetAsidePlan sentence, StreamRecord.@Nullable Pinged pinged, Place at) {
        byte[] value = null;
        if (pinged != null) {
            ByteWriter entry = EntryFormat.begin();
            EntryFormat.append(entry, pinged);
            value = entry.toArray();
        }
        at.batch().setAside(new SetAside(shard, at.entry(), check, what, sentence.cause(), value));
    }
}
