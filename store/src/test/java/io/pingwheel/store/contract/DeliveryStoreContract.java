package io.pingwheel.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.DueAlerts;
import io.pingwheel.store.channel.FailingSpells;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.RoundResults;
import io.pingwheel.store.channel.RoundResults.SpellChange;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a notifier may rely on from a {@link DeliveryStore}. The store's clock moves only when a test moves it. */
public abstract class DeliveryStoreContract extends DeliveryStoreFixture {
    @Test
    void claimTakesChannelsWithAlertsThatHaveWaitedLongestFirst() {
        Channel earlier = add(1, "Earlier");
        Channel busy = add(1, "Busy");
        add(1, "Idle");
        queue(busy, "A", DOWN);
        queue(earlier, "A", DOWN);
        queue(channel, "A", DOWN);

        assertThat(store().claim(ONE, 1, Set.of(busy.id())).await())
                .extracting(claim -> claim.held().channel().name(), Lanes.Claim::pace)
                .containsExactly(tuple("Earlier", new Lanes.Pace(0, 0, 0, 0)));
        assertThat(claim(OTHER))
                .extracting(claim -> claim.held().channel().name())
                .containsExactlyInAnyOrder("Busy", "Main");
    }

    @Test
    void leaseKeepsOthersAwayUntilItEnds() {
        queue(channel, "A", DOWN);
        assertThat(claim(ONE)).hasSize(1);
        assertThat(claim(ONE)).as("a claim whose reply was lost is repeated").hasSize(1);
        advance(Lanes.LEASE_MS - 1);
        assertThat(claim(OTHER)).isEmpty();
        assertThat(renew(ONE)).hasSize(1);
        advance(Lanes.LEASE_MS - 1);
        assertThat(claim(OTHER)).isEmpty();
        advance(1);

        Lanes.Held taken = claim(OTHER).get(0).held();

        assertThat(renew(ONE)).isEmpty();
        store().release(ONE, taken, new Lanes.Pace(0, 0, 0, 0)).await();
        assertThat(claim(ONE)).as("only the holder can release").isEmpty();
    }

    @Test
    void paceGoesToTheNextHolder() {
        queue(channel, "A", DOWN);
        store().release(ONE, claim(ONE).get(0).held(), new Lanes.Pace(1000, 3000, 5000, 4))
                .await();

        advance(999);
        assertThat(claim(OTHER)).isEmpty();
        advance(1);
        assertThat(claim(OTHER)).extracting(Lanes.Claim::pace).containsExactly(new Lanes.Pace(0, 2000, 4000, 4));
    }

    @Test
    void restingRetriesAloneCauseNoClaim() {
        queue(channel, "A", DOWN);
        Lanes.Held held = claim(ONE).get(0).held();
        fail(heads().get(0), 0);
        store().release(ONE, held, new Lanes.Pace(0, 3000, 0, 3)).await();

        assertThat(claim(ONE)).isEmpty();
        queue(channel, "B", DOWN);
        assertThat(claim(ONE)).hasSize(1);
    }

    @Test
    void editEndsAllWaitsAndOverrulesThoseThatItsHolderStoresLater() {
        queue(channel, "A", DOWN);
        queue(channel, "B", DOWN);
        Lanes.Held before = claim(ONE).get(0).held();
        List<Outbox.Entry> heads = heads();
        fail(heads.get(0), 60_000);

        edit(channel);
        assertThat(renew(ONE)).extracting(Lanes.Held::wakes).containsExactly(before.wakes() + 1);
        fail(heads.get(1), 60_000);
        store().release(ONE, before, new Lanes.Pace(9000, 9000, 700, 5)).await();

        assertThat(summaries(heads())).containsExactly("A is down", "B is down");
        assertThat(claim(OTHER)).extracting(Lanes.Claim::pace).containsExactly(new Lanes.Pace(0, 0, 700, 0));
    }

    @Test
    void headsAreEachChecksFirstAlertAndRetriesComeLast() {
        queue(channel, "A", DOWN);
        queue(channel, "A", UP);
        fail(heads().get(0), 0);
        queue(channel, "C", DOWN);
        queue(channel, "B", DOWN);
        queue(channel, "C", UP);

        assertThat(summaries(heads())).containsExactly("C is down", "B is down", "A is down");
        assertThat(summaries(store().heads(id, Set.of(), 2, true).await())).containsExactly("C is down", "B is down");
        assertThat(summaries(store().heads(id, Set.of(heads().get(0).queueId()), 9, false)
                        .await()))
                .containsExactly("B is down");
    }

    @Test
    void retryFallsDueAfterItsDelayAndRemembersItsFirstFailure() {
        queue(channel, "A", DOWN);
        Outbox.Entry first = heads().get(0);
        fail(first, 1000);

        advance(999);
        assertThat(heads()).isEmpty();
        advance(1);
        record(retrying(new Outbox.Retry(heads().get(0), 2000, true), SpellChange.NONE));
        advance(2005);

        assertThat(heads())
                .extracting(Outbox.Entry::alertId, Outbox.Entry::attempts, Outbox.Entry::triedForMs)
                .containsExactly(tuple(first.alertId(), 2, 3005L));
        assertThat(queues(9)).containsExactly(new DueAlerts.Queue(first.queueId(), "", false, true, 5));
    }

    @Test
    void contentsAreBriefAndKeepTheStartOfAQueue() {
        queue(channel, "A", DOWN);
        queue(channel, "B", DOWN);
        queue(channel, "A", UP);
        queue(channel, "B", UP);
        queue(channel, "C", DOWN);

        List<Outbox.Entry> brief = store().contents(id, queues(2), 3).await();

        assertThat(summaries(brief)).containsExactly("A is down", "B is down", "A is up");
        assertThat(brief.get(0).settings().tags()).isEmpty();
        assertThat(store().whole(id, brief.get(0)).await().orElseThrow().settings())
                .isEqualTo(settings("A"));
        finish(brief.get(0));
        assertThat(store().whole(id, brief.get(0)).await()).isEmpty();
    }

    @Test
    void alertBehindARetryIsParkedUntilThatIsGone() {
        queue(channel, "A", DOWN);
        queue(channel, "A", UP);
        fail(heads().get(0), 1000);
        assertThat(claim(ONE)).hasSize(1);

        store().parkBlocked(id, true).await();

        assertThat(claim(ONE)).isEmpty();
        advance(1000);
        finish(heads().get(0));
        assertThat(summaries(heads())).containsExactly("A is up");
    }

    @Test
    void parkedAlertFallsDueAfterFiveMinutesIfNobodySaidThatItsBlockerIsGone() {
        queue(channel, "A", DOWN);
        queue(channel, "A", UP);
        Outbox.Entry untried = heads().get(0);
        fail(untried, 1000);
        store().parkBlocked(id, false).await();
        finish(untried);

        advance(299_999);
        assertThat(heads()).isEmpty();
        advance(1);
        assertThat(summaries(heads())).containsExactly("A is up");
    }

    @Test
    void endOfAnOutageMakesAllRetriesDue() {
        queue(channel, "A", DOWN);
        fail(heads().get(0), 60_000);

        record(new RoundResults(List.of(), List.of(), List.of(), List.of(), List.of(), 0, SpellChange.ENDS, true));

        assertThat(heads()).hasSize(1);
    }

    @Test
    void reminderReplacesTheOneThatWaitsAndARecoveryDropsIt() {
        queue(channel, "A", reminder(1));
        queue(channel, "B", reminder(1));
        Outbox.Entry first = heads().get(0);
        fail(first, 60_000);

        queue(channel, "A", reminder(2));
        assertThat(everything(channel))
                .extracting(Outbox.Entry::alert, Outbox.Entry::attempts)
                .containsExactly(tuple(reminder(2), 1), tuple(reminder(1), 0));
        assertThat(everything(channel).get(0).alertId()).isEqualTo(first.alertId());

        queue(channel, "A", UP);
        assertThat(summaries(heads())).containsExactly("B is still down", "A is up");
    }

    @Test
    void mutedEventIsNotQueuedButADisabledChannelTakesAlerts() {
        mute(channel, AlertEvent.DOWN);
        queue(channel, "A", DOWN);
        disable(channel);
        queue(channel, "A", UP);

        assertThat(summaries(everything(channel))).containsExactly("A is up");
        assertThat(claim(ONE).get(0).held().channel().disabled()).isNotNull();
    }

    @Test
    void givenUpAlertsAreSentAgainInTheirOrderBehindLaterOnes() {
        queue(channel, "A", DOWN);
        queue(channel, "A", UP);
        fail(heads().get(0), 60_000);
        List<Outbox.Entry> given = everything(channel);
        record(givingUp(List.of(given.get(1), given.get(0))));
        assertThat(everything(channel)).isEmpty();
        queue(channel, "A", reminder(1));
        advance(1);

        assertThat(sendAgain(channel)).isEqualTo(2);

        assertThat(summaries(everything(channel))).containsExactly("A is still down", "A is down", "A is up");
        assertThat(everything(channel).get(1))
                .extracting(Outbox.Entry::alertId, Outbox.Entry::attempts, Outbox.Entry::triedForMs)
                .containsExactly(given.get(0).alertId(), 0, 0L);
        assertThat(sendAgain(channel)).isZero();
    }

    @Test
    void mailIsCopiedToItsRecipientsOwnQueue() {
        queue(channel, "A", DOWN);
        queue(channel, "B", DOWN);
        List<Outbox.Entry> mails = heads();
        List<Outbox.Copy> copies = List.of(
                new Outbox.Copy(mails.subList(0, 1), ANN, true, 1000),
                new Outbox.Copy(mails.subList(1, 2), ANN, false, 0));

        record(new RoundResults(List.of(), copies, mails, List.of(), List.of(), 0, SpellChange.NONE, false));

        assertThat(store().behind(id, List.of(ANN, "bob@example.org")).await()).containsExactly(ANN);
        assertThat(heads()).isEmpty();
        advance(1000);
        assertThat(queues(9)).containsExactly(new DueAlerts.Queue(Outbox.queueOf(ANN), ANN, false, false, 0));
        assertThat(everything(channel))
                .extracting(
                        Outbox.Entry::alertId, Outbox.Entry::checkId, Outbox.Entry::attempts, Outbox.Entry::triedForMs)
                .containsExactly(
                        tuple(mails.get(0).alertId(), mails.get(0).checkId(), 1, 1000L),
                        tuple(mails.get(1).alertId(), mails.get(1).checkId(), 0, 0L));
    }

    @Test
    void attemptsAreNumberedInTheLog() {
        queue(channel, "A", DOWN);
        Outbox.Entry entry = heads().get(0);
        fail(entry, 0);
        advance(7);
        finish(entry);

        assertThat(log(channel))
                .containsExactly(
                        new DeliveryLog.Logged(1, START_MS + 1, id, logged(entry, DeliveryLog.Result.RETRYING)),
                        new DeliveryLog.Logged(2, START_MS + 8, id, logged(entry, DeliveryLog.Result.DELIVERED)));
    }

    @Test
    void disablingTellsTheProjectsOtherChannelsThatWantToKnow() {
        Channel told = add(1, "Told");
        List<Channel> untold = List.of(add(1, "Muted"), add(1, "Disabled"), add(2, "Foreign"), channel);
        mute(untold.get(0), AlertEvent.CHANNEL_DISABLED);
        disable(untold.get(1));
        queue(channel, "A", DOWN);
        Outbox.Entry entry = heads().get(0);

        assertThat(recordGone(entry)).isTrue();
        assertThat(recordGone(entry)).as("it is disabled already").isFalse();

        assertThat(everything(told))
                .extracting(Outbox.Entry::checkId, Outbox.Entry::checkUuid, each -> each.alert()
                        .cause())
                .containsExactly(tuple(0L, channel.uuid(), new Cause.Refused("gone")));
        assertThat(untold).allSatisfy(each -> assertThat(everything(each)).isEmpty());
        queue(channel, "B", DOWN);
        assertThat(store().claim(ONE, 9, Set.of(told.id()))
                        .await()
                        .get(0)
                        .held()
                        .channel()
                        .disabled())
                .isEqualTo("gone");
    }

    @Test
    void channelThatWasEditedMeanwhileIsNotDisabled() {
        queue(channel, "A", DOWN);
        edit(channel);

        assertThat(recordGone(heads().get(0))).isFalse();

        assertThat(heads()).extracting(Outbox.Entry::attempts).containsExactly(1);
        assertThat(claim(ONE).get(0).held().channel().disabled()).isNull();
    }

    @Test
    void spellIsToldOnceAfterAnHourAndItsEndWithdrawsTheNotice() {
        Channel told = add(1, "Told");
        queue(channel, "A", DOWN);
        Outbox.Retry retry = new Outbox.Retry(heads().get(0), 0, false);
        record(retrying(retry, new SpellChange.Fails("HTTP 500")));
        advance(RetryPolicy.FAILING_AFTER_MS - 1);
        record(retrying(retry, new SpellChange.Fails("HTTP 502")));
        assertThat(store().tellOfFailing(0).await()).isEmpty();
        advance(1);

        assertThat(store().tellOfFailing(0).await())
                .extracting(FailingSpells.Spell::cause)
                .containsExactly(new Cause.Undelivered(START_MS + 1, "HTTP 502"));
        assertThat(store().tellOfFailing(0).await()).isEmpty();
        assertThat(summaries(everything(told))).containsExactly("The channel Main is failing");

        finish(retry.entry());
        assertThat(everything(told)).isEmpty();
    }

    @Test
    void deletedChannelHasNothingToSendEvenForItsHolder() {
        // In PostgreSQL, the deletion itself removes only a hundred.
        for (int i = 0; i <= 100; i++) {
            queue(channel, "A", DOWN);
        }
        claim(ONE);
        Outbox.Entry entry = store().everything(id, 101).await().get(100);
        List<DueAlerts.Queue> queues = queues(9);

        delete(channel);

        assertThat(List.of(heads(), queues(9), store().contents(id, queues, 9).await(), everything(channel)))
                .allMatch(List::isEmpty);
        assertThat(store().whole(id, entry).await()).isEmpty();
        assertThat(renew(ONE)).isEmpty();
        assertThat(claim(ONE)).isEmpty();
        assertThat(recordGone(entry)).isFalse();
        assertThat(log(channel)).isEmpty();
    }

    @Test
    void waitsKeepTheirLengthWhenTheClockStepsBack() {
        queue(channel, "Retried", DOWN);
        fail(heads().get(0), 4000);
        queue(channel, "New", DOWN);
        store().release(ONE, claim(ONE).get(0).held(), new Lanes.Pace(1000, 3000, 5000, 4))
                .await();
        assertThat(watchClock()).isZero();

        advance(-DAY_MS);

        assertThat(watchClock()).isEqualTo(DAY_MS);
        assertThat(watchClock()).as("another notifier moves nothing again").isZero();
        assertThat(claim(OTHER)).isEmpty();
        advance(1000);
        assertThat(claim(OTHER)).extracting(Lanes.Claim::pace).containsExactly(new Lanes.Pace(0, 2000, 4000, 4));
        assertThat(summaries(heads())).containsExactly("New is down");
        advance(3000);
        assertThat(heads()).extracting(Outbox.Entry::triedForMs).containsExactly(0L, 4001L);
    }

    @Test
    void alertThatWasQueuedWhileNoNotifierRanIsDueAfterAStepBack() {
        watchClock();
        advance(DAY_MS);
        edit(channel);
        queue(channel, "A", DOWN);
        advance(-DAY_MS);

        assertThat(store().watchClock(true).await()).isZero();

        assertThat(claim(ONE)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {-DAY_MS, -1001, 1999, 2001, DAY_MS})
    void leaseOutlastsWhatItsHolderReliesOnAndStillEndsWhenTheClockSteps(long stepMs) {
        queue(channel, "A", DOWN);
        watchClock();
        claim(ONE);

        advance(stepMs);

        assertThat(claim(OTHER)).isEmpty();
        pass(Lanes.RELIED_ON_MS - 1);
        assertThat(claim(OTHER)).isEmpty();
        pass(Lanes.LEASE_MS - Lanes.RELIED_ON_MS + 1);
        assertThat(claim(OTHER)).hasSize(1);
    }
}
