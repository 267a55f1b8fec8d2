package io.pingwheel.store.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.Leases.Census;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The part of {@link ShardStoreContract} on who owns which shard. */
interface LeaseContract extends ShardFixture {
    @Test
    default void censusCountsTheLivingAndRanksThemByTheirIds() {
        assertThat(renew(OTHER)).isEqualTo(new Census(1, 0, Set.of(), SHARDS));
        assertThat(renew(ONE)).isEqualTo(new Census(2, 0, Set.of(), SHARDS));
        claim(ONE, 3);

        assertThat(renew(ONE)).isEqualTo(new Census(2, 0, Set.of(0, 1, 2), 1));
        assertThat(renew(OTHER)).isEqualTo(new Census(2, 1, Set.of(), 1));
        advance(Leases.LEASE_MS);
        assertThat(renew(OTHER)).isEqualTo(new Census(1, 0, Set.of(), SHARDS));
    }

    @Test
    default void firstClaimFindsAShardThatHasReadNothing() {
        assertThat(store().claim(1, Set.of()).await())
                .containsExactly(new Leases.Claim(new Lease(0, 1), new Leases.Progress(START, Millis.NONE)));
        assertThat(claim(ONE, 0)).isEmpty();
    }

    @Test
    default void leaseKeepsOthersAwayUntilItEnds() {
        renew(ONE);
        claim(ONE, SHARDS);
        advance(Leases.LEASE_MS - 1);
        assertThat(claim(OTHER, 1)).isEmpty();
        renew(ONE);
        advance(Leases.LEASE_MS - 1);
        assertThat(claim(OTHER, 1)).isEmpty();
        advance(1);
        renew(OTHER);

        assertThat(claim(OTHER, 1)).containsExactly(new Lease(0, 2));

        assertThat(renew(ONE)).as("it keeps what nobody took").isEqualTo(new Census(2, 0, Set.of(1, 2, 3), 0));
    }

    @Test
    default void leaseEndsWhenAStepBackLeavesItTooFarAhead() {
        renew(ONE);
        claim(ONE, SHARDS);
        advance(Leases.LEASE_MS - Leases.AHEAD_MS_MAX);
        assertThat(claim(OTHER, 1)).isEmpty();

        advance(-1);

        assertThat(renew(OTHER)).isEqualTo(new Census(1, 0, Set.of(), SHARDS));
        assertThat(claim(OTHER, 1)).containsExactly(new Lease(0, 2));
    }

    @Test
    default void claimTakesOwnShardsThatAreNotHeldFirstAndWithANewEpoch() {
        renew(ONE);
        claim(ONE, SHARDS);
        store().release(List.of(0)).await();

        assertThat(claim(ONE, 1, 1, 2)).containsExactly(new Lease(3, 2));
        assertThat(claim(ONE, SHARDS, 1, 3)).containsExactlyInAnyOrder(new Lease(0, 2), new Lease(2, 2));
    }

    @Test
    default void onlyItsOwnerReleasesAShard() {
        renew(ONE);
        renew(OTHER);
        claim(ONE, SHARDS);

        storeOf(OTHER).release(List.of(1)).await();
        store().release(List.of(2, 3)).await();

        assertThat(renew(ONE)).isEqualTo(new Census(2, 0, Set.of(0, 1), 2));
        assertThat(claim(OTHER, SHARDS)).containsExactlyInAnyOrder(new Lease(2, 2), new Lease(3, 2));
    }

    @Test
    default void leavingFreesAllShardsAtOnce() {
        renew(ONE);
        claim(ONE, SHARDS);

        store().leave().await();

        assertThat(renew(OTHER)).isEqualTo(new Census(1, 0, Set.of(), SHARDS));
        assertThat(claim(OTHER, SHARDS)).hasSize(SHARDS);
    }

    @Test
    default void releasingAndLeavingAreAnnounced() {
        renew(ONE);
        claim(ONE, 1);

        store().announce().await();
        Waits.until(() -> assertThat(announcements()).isEqualTo(1));
        store().release(List.of(0)).await();
        Waits.until(() -> assertThat(announcements()).isEqualTo(2));
        store().leave().await();
        Waits.until(() -> assertThat(announcements()).isEqualTo(3));
    }

    private Census renew(UUID evaluator) {
        return storeOf(evaluator).renew().await();
    }

    private List<Lease> claim(UUID evaluator, int countMax, Integer... holds) {
        return storeOf(evaluator).claim(countMax, Set.of(holds)).await().stream()
                .map(Leases.Claim::lease)
                .toList();
    }
}
