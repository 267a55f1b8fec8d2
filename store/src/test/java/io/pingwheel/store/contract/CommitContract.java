package io.pingwheel.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Parent;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.RejectedBatchException;
import io.pingwheel.store.shard.SetAside;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.stream.StreamId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The part of {@link ShardStoreContract} on commits, their fence, and reading back what they stored. */
interface CommitContract extends ShardFixture {
    StreamId FIRST = new StreamId(START_MS, 5);
    StreamId SECOND = new StreamId(START_MS, 6);

    @Test
    default void commitStoresEveryPartOfItsBatch() {
        long channel = addChannel("webhook");
        UUID check = addCheck(0, named("Backup"), channel);
        Batch batch = fullBatch(check, claimFirstShard().lease(), "disk full");
        CheckState state = batch.updates().get(load(check).id()).state();

        store().commit(batch).await();

        assertThat(claimFirstShard().progress()).isEqualTo(new Leases.Progress(FIRST, START_MS - 1));
        assertThat(positionMsMax()).isEqualTo(START_MS);
        assertThat(load(check).state()).isEqualTo(state);
        assertThat(log(check)).containsExactly("1 disk full");
        assertThat(outbox(channel)).hasSize(1);
        assertThat(blindWindows(0)).containsExactly(new BlindWindow(10, 20));
        assertThat(setAside()).containsExactly("unreadable");
        assertThat(waitingChanges()).isEmpty();
    }

    @Test
    default void rehearsalSucceedsAsTheCommitWouldAndStoresNothing() {
        long channel = addChannel("webhook");
        UUID check = addCheck(0, named("Backup"), channel);

        store().rehearse(fullBatch(check, claimFirstShard().lease(), "disk full"))
                .await();

        assertNothingIsStored(check, channel);
    }

    @Test
    default void oneShardWithAnotherEpochFailsTheWholeBatch() {
        long channel = addChannel("webhook");
        UUID check = addCheck(0, named("Backup"), channel);
        store().claim(2, Set.of()).await();
        storeOf(OTHER).claim(1, Set.of(0)).await();

        assertFenced(reaching(fullBatch(check, new Lease(0, 1), "disk full"), new Lease(1, 1), START, FIRST));

        assertNothingIsStored(check, channel);
    }

    @Test
    default void ownClaimShutsOutACommitThatIsStillOnItsWay() {
        Lease old = claimFirstShard().lease();
        claimFirstShard();

        assertFenced(reaching(new Batch(), old, START, FIRST));
    }

    @Test
    default void leaseThatHasEndedStillCommitsWhileNobodyHasClaimedTheShard() {
        store().renew().await();
        Lease lease = claimFirstShard().lease();
        advance(10 * Leases.LEASE_MS);

        store().commit(reaching(new Batch(), lease, START, FIRST)).await();

        assertThat(claimFirstShard().progress().position()).isEqualTo(FIRST);
    }

    @Test
    default void shardThatHasGoneBackFailsABatchThatBeganLater() {
        Lease lease = claimFirstShard().lease();
        store().commit(reaching(new Batch(), lease, START, FIRST)).await();
        Runnable restore = backUp();
        store().commit(reaching(new Batch(), lease, FIRST, SECOND)).await();
        restore.run();

        assertFenced(reaching(new Batch(), lease, SECOND, SECOND.next()));

        assertThat(claimFirstShard())
                .isEqualTo(new Leases.Claim(new Lease(0, 2), new Leases.Progress(FIRST, START_MS - 1)));
    }

    @Test
    default void epochThatARestoreHasGivenOutTwiceLetsOnlyOneHolderMoveOn() {
        Runnable restore = backUp();
        Lease frozen = claimFirstShard().lease();
        restore.run();
        Lease current = storeOf(OTHER).claim(1, Set.of()).await().get(0).lease();
        storeOf(OTHER).commit(reaching(new Batch(), current, START, SECOND)).await();

        assertThat(frozen).isEqualTo(current);
        assertFenced(reaching(new Batch(), frozen, START, FIRST));
    }

    @Test
    default void batchWithABodyThatCannotBeStoredIsRejectedWhole() {
        long channel = addChannel("webhook");
        UUID check = addCheck(0, named("Backup"), channel);
        rejectBody("poison");

        assertRejected(fullBatch(check, claimFirstShard().lease(), "poison"));

        assertNothingIsStored(check, channel);
        store().commit(pinging(check, Signal.SUCCESS, "harmless")).await();
        stopRejecting();
        store().commit(pinging(check, Signal.SUCCESS, "poison")).await();
        assertThat(log(check)).containsExactly("1 harmless", "2 poison");
    }

    @Test
    default void partOfABatchIsRejectedOnlyIfItHoldsTheCheckAtFault() {
        ShardReader.Stored good = load(addCheck(0, named("Good")));
        ShardReader.Stored bad = load(addCheck(0, named("Bad")));
        rejectCheck(bad.uuid());
        Batch batch = reaching(new Batch(), claimFirstShard().lease(), START, FIRST);
        ping(batch, good, Signal.SUCCESS, "");
        ping(batch, bad, Signal.SUCCESS, "");

        assertRejected(batch);
        assertRejected(batch.only(Set.of(bad.id())));
        store().rehearse(batch.only(Set.of(good.id()))).await();

        delete(bad.uuid());
        assertThatThrownBy(() -> apply(waitingChanges())).isInstanceOf(RejectedBatchException.class);
    }

    @Test
    default void batchThatIsFencedIsNotBlamedForWhatItHolds() {
        UUID check = addCheck(0, named("Backup"));
        rejectBody("poison");
        Batch batch = fullBatch(check, claimFirstShard().lease(), "poison");
        claimFirstShard();

        assertFenced(batch);
    }

    @Test
    default void logKeepsThePingsOfAllBatchesInOrder() {
        UUID check = addCheck(0, named("Backup"));
        ShardReader.Stored other = load(addCheck(0, named("Other")));
        List<String> expected = new ArrayList<>();
        for (int round = 0; round < 4; round++) {
            Batch batch = new Batch();
            ShardReader.Stored stored = load(check);
            for (int i = 0; i < 4; i++) {
                String body = i == 2 ? "" : "run " + round + "." + i;
                other = ping(batch, other, Signal.SUCCESS, "other");
                stored = ping(batch, stored, Signal.SUCCESS, body);
                expected.add((expected.size() + 1) + " " + body);
            }
            store().commit(batch).await();
        }

        assertThat(log(check)).isEqualTo(expected);
    }

    @Test
    default void loadingGivesEachCheckOfTheWantedShardsOnce() {
        assertThat(loadShards(0, 1)).isEmpty();
        UUID first = addCheck(0, named("First"));
        UUID second = addCheck(1, named("Second"));
        UUID third = addCheck(1, named("Third"));
        UUID fourth = addCheck(2, named("Fourth"));
        UUID deleted = addCheck(1, named("Deleted"));
        delete(deleted);

        assertThat(loadShards(1)).containsExactlyInAnyOrder(load(second), load(third));
        assertThat(loadShards(0, 2, 3)).containsExactlyInAnyOrder(load(first), load(fourth));
        assertThat(store().loadChecks(Set.of(first, deleted, checkIn(0))).await())
                .extracting(ShardReader.Stored::uuid)
                .containsExactly(first);
        assertThat(store().loadChecks(Set.of()).await()).isEmpty();
        assertThat(load(first).state()).isEqualTo(CheckState.NEW);
    }

    @Test
    default void blindWindowTakesThePlaceOfThoseThatItSwallows() {
        blind(0, new BlindWindow(10, 20), new BlindWindow(30, 40), new BlindWindow(50, 60), new BlindWindow(70, 80));
        blind(1, new BlindWindow(30, 35));

        blind(0, new BlindWindow(25, 65), new BlindWindow(70, 90));

        assertThat(blindWindows(0))
                .containsExactly(new BlindWindow(10, 20), new BlindWindow(25, 65), new BlindWindow(70, 90));
        assertThat(store().loadBlindWindows(0, 2).await())
                .containsExactly(new BlindWindow(25, 65), new BlindWindow(70, 90));
        assertThat(blindWindows(1)).containsExactly(new BlindWindow(30, 35));
    }

    @Test
    default void stepBackForgetsTheShardsLaterBlindWindowsButNotThoseAfterTheStep() {
        blind(0, new BlindWindow(10, 20), new BlindWindow(30, 40));
        blind(1, new BlindWindow(30, 40));
        Batch batch = new Batch();
        batch.steppedBack(0, 20);
        batch.blinded(0, new BlindWindow(21, 25));

        store().commit(batch).await();

        assertThat(blindWindows(0)).containsExactly(new BlindWindow(10, 20), new BlindWindow(21, 25));
        assertThat(blindWindows(1)).containsExactly(new BlindWindow(30, 40));
    }

    @Test
    default void lookAtParentsGivesEachChainNearestFirstAsItWasCommitted() {
        UUID power = addCheck(0, named("Power"));
        UUID network = addCheck(1, dependingOn(power, "Network"));
        UUID database = addCheck(2, dependingOn(network, "Database"));
        UUID unknown = checkIn(3);
        store().commit(pinging(power, Signal.FAIL, "")).await();
        store().commit(pinging(network, Signal.SUCCESS, "")).await();

        Map<UUID, List<Dependencies.Ancestor>> chains =
                store().lookAtParents(Set.of(database, power, unknown), 77).await();

        long deadlineMs = START_MS + Millis.ofSeconds(86_400 + 3600);
        Dependencies.Ancestor top =
                new Dependencies.Ancestor("Power", new Parent(77, true, 0, Millis.NONE, START_MS, 0));
        assertThat(chains.get(database))
                .containsExactly(
                        new Dependencies.Ancestor("Database", new Parent(77, false, Millis.NONE, Millis.NONE)),
                        new Dependencies.Ancestor("Network", new Parent(77, false, deadlineMs, START_MS)),
                        top);
        assertThat(chains.get(power)).containsExactly(top);
        assertThat(chains.get(unknown)).isEmpty();
    }

    @Test
    default void lookAtParentsEndsEvenInACycle() {
        UUID first = addCheck(0, named("First"));
        edit(first, dependingOn(addCheck(1, dependingOn(first, "Second")), "First"));

        assertThat(store().lookAtParents(Set.of(first), 0).await().get(first)).hasSize(Dependencies.DEPTH_MAX + 1);
    }

    /** A failure of the check, with something of every other kind that a batch can hold. */
    private Batch fullBatch(UUID check, Lease lease, String body) {
        Batch batch = reaching(pinging(check, Signal.FAIL, body), lease, START, FIRST);
        waitingChanges().forEach(change -> batch.applied(change, START_MS));
        batch.blinded(0, new BlindWindow(10, 20));
        batch.setAside(new SetAside(0, FIRST, null, SetAside.What.ENTRY, "unreadable", null));
        return batch;
    }

    private void assertNothingIsStored(UUID check, long channel) {
        assertThat(claimFirstShard().progress()).isEqualTo(new Leases.Progress(START, Millis.NONE));
        assertThat(load(check).state()).isEqualTo(CheckState.NEW);
        assertThat(log(check)).isEmpty();
        assertThat(outbox(channel)).isEmpty();
        assertThat(blindWindows(0)).isEmpty();
        assertThat(setAside()).isEmpty();
        assertThat(waitingChanges()).hasSize(1);
    }

    private void assertFenced(Batch batch) {
        assertThatThrownBy(() -> store().rehearse(batch).await())
                .isNotInstanceOf(RejectedBatchException.class)
                .hasMessageContaining("taken over");
        assertThatThrownBy(() -> store().commit(batch).await())
                .isNotInstanceOf(RejectedBatchException.class)
                .hasMessageContaining("taken over");
    }

    private void assertRejected(Batch batch) {
        assertThatThrownBy(() -> store().rehearse(batch).await()).isInstanceOf(RejectedBatchException.class);
        assertThatThrownBy(() -> store().commit(batch).await()).isInstanceOf(RejectedBatchException.class);
    }

    private Leases.Claim claimFirstShard() {
        return store().claim(1, Set.of(1, 2, 3)).await().get(0);
    }

    private List<ShardReader.Stored> loadShards(Integer... shards) {
        List<ShardReader.Stored> checks = Collections.synchronizedList(new ArrayList<>());
        store().loadShards(Set.of(shards), checks::add).await();
        return checks;
    }

    private void blind(int shard, BlindWindow... windows) {
        Batch batch = new Batch();
        for (BlindWindow window : windows) {
            batch.blinded(shard, window);
        }
        store().commit(batch).await();
    }

    private List<BlindWindow> blindWindows(int shard) {
        return store().loadBlindWindows(shard, 100).await();
    }
}
