package io.pingwheel.notifier.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.channel.Lanes;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PacingTest {
    private static final Outcome FAILURE = new Outcome.Retry("HTTP 500");

    private long nowMs;

    @Test
    void noProviderCanAskForMoreThanAnHour() {
        Pacing pacing = pacing(Rate.UNLIMITED);

        send(pacing, new Outcome.Retry("HTTP 429", Long.MAX_VALUE), false);

        assertThat(pacing.pace().waitMs()).isEqualTo(3_600_000);
        pacing.wake(Rate.UNLIMITED);
        assertThat(pacing.maySend()).isTrue();
    }

    @Test
    void failedMessageCostsASlowChannelASecondAndADeliveredOneItsInterval() {
        Pacing pacing = pacing(new Rate(1, 30_000));

        send(pacing, FAILURE, true);
        assertThat(pacing.pace().waitMs()).isEqualTo(1000);

        nowMs += 1000;
        send(pacing, Outcome.DELIVERED, true);
        assertThat(pacing.pace().waitMs()).isEqualTo(30_000);
    }

    @Test
    void outageRestsRetriesButNoFirstAttempt() {
        Pacing pacing = pacing(Rate.UNLIMITED);
        for (int round = 0; round < 20; round++) {
            nowMs += pacing.pace().retriesWaitMs();
            failRound(pacing, 32);
        }

        assertThat(pacing.pace().retriesWaitMs()).isBetween(24_000L, 32_000L);
        assertThat(pacing.retriesMayGo()).isFalse();
        assertThat(pacing.maySend()).isTrue();

        send(pacing, Outcome.DELIVERED, false);
        assertThat(pacing.endRound()).as("the outage has ended").isTrue();
        assertThat(pacing.retriesMayGo()).isTrue();
    }

    @Test
    void briefOutageInAStormRestsRetriesBriefly() {
        Pacing pacing = pacing(Rate.UNLIMITED);

        for (int round = 0; round < 20; round++) {
            failRound(pacing, round < 10 ? 1 : 1000);
        }

        assertThat(pacing.pace().retriesWaitMs()).isBetween(1L, 2000L);
    }

    @Test
    void debtFromAClockThatSteppedBackCostsOneInterval() {
        Pacing pacing = new Pacing(new Lanes.Pace(0, 0, 86_400_000, 0), new Rate(5, 2000), () -> nowMs, new Random(1));

        assertThat(pacing.pace().waitMs()).isEqualTo(2000);
    }

    private static void failRound(Pacing pacing, int sends) {
        for (int i = 0; i < sends; i++) {
            send(pacing, FAILURE, false);
        }
        assertThat(pacing.endRound()).isFalse();
    }

    private Pacing pacing(Rate rate) {
        return new Pacing(new Lanes.Pace(0, 0, 0, 0), rate, () -> nowMs, new Random(1));
    }

    private static void send(Pacing pacing, Outcome outcome, boolean forPeople) {
        boolean failed = outcome instanceof Outcome.Failure;
        pacing.began();
        pacing.ended(new Courier.Report(outcome, "", 0, !failed, failed, List.of()), forPeople, false);
    }
}
