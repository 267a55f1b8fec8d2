package io.pingwheel.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.store.Installation;
import java.time.Duration;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;

class RefusalPeriodsTest {
    private static final long MINUTE_MS = 60_000;
    private static final Installation INSTALLATION = new Installation(new UUID(0, 0), 4);

    private long nowMs;
    private boolean ready = true;
    private final Admission admission = new Admission(
            new Admission.Options(1 << 20, 0, Duration.ofSeconds(1)), INSTALLATION, () -> nowMs, () -> ready);
    private final RefusalPeriods refusals = admission.refusals();

    @Test
    void refusalOfAKnownCheckBlindsOnlyItsShard() {
        UUID check = new UUID(1, 2);

        refusals.byLimit(check, 0);

        assertThat(INSTALLATION.shards())
                .filteredOn(shard -> refusals.unreported(shard) != null)
                .containsExactly(INSTALLATION.shardOf(check));
    }

    @Test
    void refusalOfAnUnknownCheckBlindsAllShardsAndCountsOnce() {
        refusals.byLimit(0);

        assertThat(INSTALLATION.shards()).allMatch(shard -> refusals.unreported(shard) != null);
        assertThat(refusals.count()).isEqualTo(1);
    }

    @Test
    void strangerWhoKeepsALimitReachedBlindsOneMinuteInTen() {
        assertThat(blindMinutes(refusals::byLimit, 15)).isEqualTo(15);
        blindMinutes(refusals::byLimit, 5);

        assertThat(blindMinutes(refusals::byLimit, 100)).isEqualTo(10);
        assertThat(refusals.count()).isEqualTo(120);
    }

    @Test
    void outageOfRedisIsNotRationed() {
        assertThat(blindMinutes(arrivedMs -> refusals.byStream(0, arrivedMs), 100))
                .isEqualTo(100);
    }

    @Test
    void failingSelfCheckIsAWindowFromItsLastSuccessUntilItRecovers() {
        nowMs = 5000;
        refusals.setUnreachableSince(3000);
        refusals.reported(0, refusals.unreported(0));

        nowMs = 9000;
        refusals.setUnreachableSince(Millis.NONE);

        nowMs = 9500;
        assertThat(refusals.unreported(0)).isEqualTo(new RefusalPeriods.Spell(3000, 9000));
    }

    @Test
    void processThatIsNotReadyVouchesForNothing() {
        admission.checkReadiness();
        admission.pulsed(0, true);
        assertThat(admission.isHearing()).isTrue();

        ready = false;
        assertThat(admission.isHearing()).isFalse();
        admission.checkReadiness();
        nowMs = 4000;
        admission.beforePing(0);

        assertThat(refusals.unreported(0)).isEqualTo(new RefusalPeriods.Spell(0, 4000));
    }

    /** Refuses a ping each minute, and counts those that the first shard hears of. */
    private int blindMinutes(LongConsumer refuse, int minutes) {
        int blind = 0;
        for (int i = 0; i < minutes; i++) {
            refuse.accept(nowMs);
            RefusalPeriods.Spell spell = refusals.unreported(0);
            if (spell != null) {
                blind++;
                refusals.reported(0, spell);
            }
            nowMs += MINUTE_MS;
        }
        return blind;
    }
}
