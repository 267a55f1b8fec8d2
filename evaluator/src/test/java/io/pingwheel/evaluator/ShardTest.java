package io.pingwheel.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.time.AgreedClock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ShardTest {
    private static final CheckRules EVERY_SECOND = CheckRules.DEFAULT.withTiming(new Timing(1, 0, ZoneOffset.UTC));

    private final Shard shard = new Shard(
            new Leases.Claim(new Lease(0, 1), new Leases.Progress(new StreamId(0, 0), Millis.NONE)), new Quarantine());
    private final List<Changes.Change> changes = new ArrayList<>();

    @Test
    void backlogOfPunctualPingsRaisesNoAlert() {
        watch(1, EVERY_SECOND);
        LongStream.range(1, 500).forEach(n -> offer(n * 999, ping(1)));

        assertThat(apply(10_000).alerts()).isEmpty();
    }

    @Test
    void gapInsideABacklogAlertsAndRecovers() {
        watch(1, EVERY_SECOND);
        offer(100, ping(1));
        offer(3000, ping(1));

        assertThat(apply(100).alerts()).extracting(each -> each.alert().atMs()).containsExactly(1100L, 3000L);
    }

    @Test
    void pollIsNoSignOfLifeAndItsCheckHasNoDeadline() {
        watch(1, EVERY_SECOND);
        watch(2, EVERY_SECOND.withMonitor(Monitor.BLANK));
        Ping poll = new Ping(
                Signal.SUCCESS,
                Ping.NO_EXIT_STATUS,
                null,
                5,
                new Origin(Origin.Scheme.MONITOR, "GET", "", ""),
                new byte[0]);
        offer(100, ping(1), new StreamRecord.Pinged(uuid(2), poll));
        offer(1500, new StreamRecord.Pinged(uuid(2), poll));
        assertThat(apply(100).alerts()).isEmpty();

        offer(3000, new StreamRecord.Tick());
        assertThat(apply(100).alerts()).extracting(Batch.Alerted::checkId).containsExactly(1L);
    }

    @Test
    void deadlineWaitsForASignOfLife() {
        watch(1, EVERY_SECOND);
        offer(100, ping(1));
        offer(2000, new StreamRecord.Nudge(0));

        assertThat(apply(100).alerts()).isEmpty();
    }

    @Test
    void gapInSignsOfLifeIsABlindWindowThatPutsTheDeadlineOff() {
        watch(1, EVERY_SECOND);
        offer(100, ping(1));
        offer(4000, new StreamRecord.Nudge(0));
        offer(9000, new StreamRecord.Tick());
        Batch blind = apply(100);
        offer(10_000, new StreamRecord.Tick());

        assertThat(blind.blindWindows()).extracting(Batch.Blinded::window).containsExactly(new BlindWindow(100, 9000));
        assertThat(blind.alerts()).isEmpty();
        assertThat(apply(100).alerts()).extracting(each -> each.alert().atMs()).containsExactly(10_000L);
    }

    @Test
    void refusalsAndALostStreamAreBlindHoweverShort() {
        offer(10_000, new StreamRecord.Refused(300, 200), new StreamRecord.Tick());
        LongStream.of(12_000, 14_000).forEach(timeMs -> offer(timeMs, new StreamRecord.Tick()));
        offer(14_500, new StreamRecord.Lost());

        assertThat(apply(100).blindWindows())
                .extracting(Batch.Blinded::window)
                .containsExactly(new BlindWindow(9700, 9800), new BlindWindow(14_000, 14_500));
    }

    @Test
    void crowdOfDeadlinesIsSpreadOverBatchesAndHoldsThePositionBack() {
        IntStream.rangeClosed(1, 25).forEach(id -> watch(id, EVERY_SECOND));
        offer(100, IntStream.rangeClosed(1, 25).mapToObj(ShardTest::ping).toArray(StreamRecord[]::new));
        apply(100);
        offer(2000, new StreamRecord.Tick());

        assertThat(apply(10).alerts()).hasSize(10);
        assertThat(shard.position().timeMs()).isEqualTo(100);
        assertThat(apply(100).alerts()).hasSize(15);
        assertThat(shard.position().timeMs()).isEqualTo(2000);
    }

    @Test
    void pauseTakesEffectAtItsNudgeAndNotBeforeEarlierPings() {
        watch(1, EVERY_SECOND);
        changes.add(new Changes.Change(0, 7, 1, uuid(1), Changes.Kind.PAUSE, Millis.NONE, null, null));
        offer(100, ping(1));
        offer(200, new StreamRecord.Nudge(7));
        offer(9000, new StreamRecord.Tick());

        assertThat(apply(100).alerts()).isEmpty();
        assertThat(shard.nextWorkMs()).isEqualTo(Millis.NONE);
    }

    @Test
    void parentOfASnoozedOutageIsLookedAtSoThatItsReminderGoesOut() {
        watch(1, EVERY_SECOND.withTuning(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, uuid(2), 0)));
        offer(100, ping(1));
        offer(2000, new StreamRecord.Tick());
        apply(100);
        shard.setParents(Map.of(uuid(2), List.of()));
        offer(2100, new StreamRecord.Tick());
        assertThat(apply(100).alerts()).hasSize(1);
        assertThat(shard.awaitedParents()).isEmpty();
        changes.add(new Changes.Change(0, 7, 1, uuid(1), Changes.Kind.PAUSE, 9000, null, null));
        offer(2200, new StreamRecord.Nudge(7));
        apply(100);
        assertThat(shard.awaitedParents()).containsExactly(uuid(2));
    }

    @Test
    void noPingIsJudgedWhileChangesBeforeItAreStillUnloaded() {
        watch(1, EVERY_SECOND);
        Changes.Change first = new Changes.Change(0, 6, 1, uuid(1), Changes.Kind.SAVE, Millis.NONE, null, null);
        offer(100, new StreamRecord.Nudge(7));
        offer(200, ping(1));
        Batch batch = new Batch();

        assertThat(shard.apply(new LoadedChanges(List.of(first), false), batch, 100, AgreedClock.ofThisHost()))
                .isEmpty();

        assertThat(batch.changes()).containsExactly(first);
        assertThat(apply(100).updates()).containsOnlyKeys(1L);
    }

    @Test
    void deadlineFiresThoughTheShardsTimeWasLeftInTheFuture() {
        watch(1, EVERY_SECOND);
        offer(86_400_000, ping(1));
        apply(100);
        shard.offer(List.of(
                new StreamEntry(new StreamId(86_400_000, 1), 5000, List.of(new StreamRecord.Tick())),
                new StreamEntry(new StreamId(86_400_000, 2), 6000, List.of(new StreamRecord.Tick()))));
        Batch early = new Batch();
        shard.apply(new LoadedChanges(List.of(), true), early, 1, new AgreedClock(() -> 0, () -> 5000));

        assertThat(early.alerts()).isEmpty();
        assertThat(apply(100).alerts()).extracting(each -> each.alert().atMs()).containsExactly(6000L);
    }

    @Test
    void checkThatThrowsHoldsUpNoOther() {
        watch(1, new CheckRules(EVERY_SECOND.timing(), false, false, null, Tuning.NONE, null));
        watch(2, EVERY_SECOND);
        offer(100, ping(1), ping(2));
        offer(2000, new StreamRecord.Tick());

        Batch batch = apply(100);

        assertThat(batch.alerts()).extracting(Batch.Alerted::checkId).containsExactly(2L);
        assertThat(batch.steps()).as("both pings and one deadline").isEqualTo(3);
    }

    @Test
    void checkThatIsLoadedWithADeadlineAlertsWithoutAnotherPing() {
        CheckState up = new CheckState(Status.UP, 1, 100, 100, 1100, null, Millis.NONE, -1, Millis.NONE, Extras.NONE);
        shard.watch(new ShardReader.Stored(1, uuid(1), new ShardReader.Setup(1, "", EVERY_SECOND), up));
        offer(2000, new StreamRecord.Tick());

        assertThat(apply(100).alerts()).extracting(each -> each.alert().atMs()).containsExactly(1100L);
    }

    @Test
    void deletedCheckIsForgottenWithItsDeadline() {
        watch(1, EVERY_SECOND);
        changes.add(new Changes.Change(0, 7, 1, uuid(1), Changes.Kind.DELETE, Millis.NONE, null, null));
        offer(100, ping(1));
        offer(200, new StreamRecord.Nudge(7));
        offer(2000, new StreamRecord.Tick());

        assertThat(apply(100).alerts()).isEmpty();
        assertThat(shard.watches(uuid(1))).isFalse();
    }

    @Test
    void deletingAWindowSendsTheAlertThatItHeld() {
        watch(1, EVERY_SECOND);
        shard.restoreWindows(List.of(
                new Maintenance(uuid(9), 1, "", new Maintenance.WholeProject(), new Maintenance.Once(0, 99_000))));
        offer(100, ping(1));
        offer(2000, new StreamRecord.Tick());
        assertThat(apply(100).alerts()).isEmpty();

        changes.add(new Changes.Change(0, 7, 0, uuid(9), Changes.Kind.MAINTENANCE, Millis.NONE, null, null));
        offer(2500, new StreamRecord.Nudge(7));

        assertThat(apply(100).alerts()).extracting(each -> each.alert().atMs()).containsExactly(2500L);
        assertThat(changes).isEmpty();
    }

    @Test
    void batchHoldsAPingTogetherWithThePositionAfterIt() {
        watch(1, EVERY_SECOND);
        offer(100, ping(1));

        Batch batch = apply(100);

        assertThat(batch.advances())
                .containsExactly(new Batch.Advance(
                        new Lease(0, 1), new StreamId(0, 0), new Leases.Progress(new StreamId(100, 0), 100)));
        assertThat(batch.updates()).containsOnlyKeys(1L);
    }

    @Test
    void unknownChecksAndTheLatestChangeAreLoadedFirst() {
        watch(1, EVERY_SECOND);
        offer(100, ping(1), ping(2), new StreamRecord.Nudge(7), new StreamRecord.Nudge(5));
        Set<UUID> unknown = new HashSet<>();
        Map<Integer, Long> lastChangeIds = new HashMap<>();

        shard.listNeeds(unknown, lastChangeIds);

        assertThat(unknown).containsExactly(uuid(2));
        assertThat(lastChangeIds).isEqualTo(Map.of(0, 7L));
    }

    @Test
    void entryThatCannotBeReadIsSetAsideAndRaisesNoFalseAlarm() {
        watch(1, EVERY_SECOND);
        offer(100, ping(1));
        offer(1000, new StreamRecord.Damaged(new byte[] {9}, "unknown version"));
        offer(1500, new StreamRecord.Tick());

        Batch batch = apply(100);

        assertThat(batch.setAside()).hasSize(1);
        assertThat(batch.alerts()).isEmpty();
    }

    private void watch(int id, CheckRules rules) {
        shard.watch(new ShardReader.Stored(id, uuid(id), new ShardReader.Setup(1, "", rules), CheckState.NEW));
    }

    private void offer(long timeMs, StreamRecord... records) {
        shard.offer(List.of(new StreamEntry(new StreamId(timeMs, 0), timeMs, List.of(records))));
    }

    private Batch apply(int stepsMax) {
        Batch batch = new Batch();
        shard.apply(new LoadedChanges(changes, true), batch, stepsMax, AgreedClock.ofThisHost());
        changes.removeAll(batch.changes());
        return batch;
    }

    private static UUID uuid(int id) {
        return new UUID(0, id);
    }

    private static StreamRecord ping(int id) {
        Origin origin = new Origin(Origin.Scheme.HTTP, "GET", "", "");
        return new StreamRecord.Pinged(
                uuid(id), new Ping(Signal.SUCCESS, Ping.NO_EXIT_STATUS, null, Millis.NONE, origin, new byte[0]));
    }
}
