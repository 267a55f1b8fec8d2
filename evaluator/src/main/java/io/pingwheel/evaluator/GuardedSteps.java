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
    private final BlindWindowFinder blindWindowFinder;
    private final Quarantine quarantine;
    private final List<Runnable> afterCommit = new ArrayList<>();

    /** The entry that is being applied, its time, and the batch that takes its effects. */
    record Place(StreamId entry, long timeMs, Batch batch) {}

    GuardedSteps(int shard, CheckSteps checks, BlindWindowFinder blindWindowFinder, Quarantine quarantine) {
        this.shard = shard;
        this.checks = checks;
        this.blindWindowFinder = blindWindowFinder;
        this.quarantine = quarantine;
    }

    void wake(WatchedCheck check, Place at) {
        SetAsidePlan plan = quarantine.plan(check.id);
        if (plan == null || !plan.holdsBack(SetAsidePlan.Measure.DEADLINE, at.timeMs())) {
            checks.wake(check, at.timeMs(), at.batch());
            return;
        }
        if (plan.leavesOut(SetAsidePlan.Measure.DEADLINE, at.entry())) {
            setAside(check.uuid(), SetAside.What.DEADLINE, plan, null, at);
        }
        checks.postpone(check, plan.retryAtMs());
    }

    void ping(StreamRecord.Pinged pinged, Place at) {
        WatchedCheck check = checks.get(pinged.check());
        if (check == null) {
            return; // It was deleted, or ingest could not ask whether it exists.
        }
        Ping ping = pinged.ping();
        SetAsidePlan plan = quarantine.plan(check.id);
        if (plan != null && plan.leavesOut(SetAsidePlan.Measure.PINGS_AND_CHANGES, at.entry())) {
            setAside(pinged.check(), SetAside.What.PING, plan, pinged, at);
            blindWindowFinder.missed(at.timeMs(), window -> at.batch().blinded(shard, window));
            long pingCount = check.state.pingCount();
            afterCommit.add(() -> plan.keep(pinged.check(), pingCount, ping));
        } else if (plan != null && plan.leavesOut(SetAsidePlan.Measure.BODIES, at.entry()) && ping.body().length > 0) {
            setAside(pinged.check(), SetAside.What.BODY, plan, pinged, at);
            checks.ping(check, ping, CheckSteps.NO_BODY, at.timeMs(), at.batch());
        } else {
            checks.ping(check, ping, ping.body(), at.timeMs(), at.batch());
        }
    }

    void change(Changes.Change change, Place at) {
        WatchedCheck found = checks.get(change.check());
        WatchedCheck check = found != null && found.id == change.checkId() ? found : null;
        SetAsidePlan plan = quarantine.plan(change.checkId());
        if (plan != null && plan.leavesOut(SetAsidePlan.Measure.PINGS_AND_CHANGES, at.entry())) {
            setAside(change.check(), SetAside.What.CHANGE, plan, null, at);
            at.batch().dropped(change);
            // An edit or a deletion still takes effect in memory, as it would once the shard is loaded again.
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

    /** Retries the pings that were set aside, in case the fault is mended. A check that was paused since is skipped. */
    void retry(Place at) {
        for (SetAsidePlan plan : quarantine.plans()) {
            UUID uuid = plan.check();
            WatchedCheck check = uuid == null || plan.holdsBack(SetAsidePlan.Measure.PINGS_AND_CHANGES, at.timeMs())
                    ? null
                    : checks.get(uuid);
            if (check != null && check.state.status() != Status.PAUSED) {
                for (Ping ping : plan.pingsToRetry(check.state.pingCount())) {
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
            UUID check, SetAside.What what, SetAsidePlan plan, StreamRecord.@Nullable Pinged pinged, Place at) {
        byte[] value = null;
        if (pinged != null) {
            ByteWriter entry = EntryFormat.begin();
            EntryFormat.append(entry, pinged);
            value = entry.toArray();
        }
        at.batch().setAside(new SetAside(shard, at.entry(), check, what, plan.cause(), value));
    }
}
