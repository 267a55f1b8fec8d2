package io.pingwheel.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.ShardReader;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The part of {@link ShardStoreContract} on which channels get the alerts of a commit. */
interface AudienceContract extends ShardFixture {
    Alert DOWN = alert(AlertEvent.DOWN, new Cause.Failed(1));
    Alert REMINDER = alert(AlertEvent.DOWN, new Cause.Reminder(START_MS));
    Alert UP = alert(AlertEvent.UP, new Cause.Recovered(START_MS));
    Alert SLOW = alert(AlertEvent.SLOW, new Cause.TooSlow(2000, 1000));
    Alert DELETED = alert(AlertEvent.UP, new Cause.Deleted());

    @Test
    default void alertsGoInOrderToEachChannelThatTheCheckHasNow() {
        long first = addChannel("webhook");
        long second = addChannel("pd");
        long unassigned = addChannel("webhook");
        UUID check = addCheck(0, named("Old name"), first, second);
        edit(check, named("Backup"));

        tell(load(check), DOWN, UP, SLOW, DOWN);

        assertThat(alerts(first)).containsExactly(DOWN, UP, SLOW, DOWN);
        assertThat(alerts(second)).containsExactly(DOWN, UP, SLOW, DOWN);
        assertThat(alerts(unassigned)).isEmpty();
        assertThat(outbox(first))
                .extracting(Outbox.Entry::checkId, Outbox.Entry::checkUuid, Outbox.Entry::settings)
                .containsOnly(tuple(load(check).id(), check, named("Backup")));
    }

    @Test
    default void recoveryGoesToThoseThatWereToldAndTheNextIncidentStartsAfresh() {
        long former = addChannel("webhook");
        long later = addChannel("webhook");
        ShardReader.Stored check = load(addCheck(0, named("Backup"), former));
        tell(check, DOWN);
        assign(check.uuid(), Set.of(later));

        tell(check, SLOW);
        tell(check, UP, DOWN);
        tell(check, UP);

        assertThat(alerts(former)).containsExactly(DOWN, UP);
        assertThat(alerts(later)).containsExactly(SLOW, DOWN, UP);
    }

    @Test
    default void reminderAddsTheChannelsThatTheCheckHasGained() {
        long former = addChannel("webhook");
        long later = addChannel("webhook");
        ShardReader.Stored check = load(addCheck(0, named("Backup"), former));
        tell(check, DOWN);
        assign(check.uuid(), Set.of(later));

        tell(check, REMINDER);
        assertThat(alerts(later)).containsExactly(REMINDER);
        tell(check, UP);

        assertThat(alerts(former)).containsExactly(DOWN, UP);
        assertThat(alerts(later))
                .as("the recovery replaces a reminder that waits")
                .containsExactly(UP);
    }

    @Test
    default void channelThatHasMutedAnEventMissesOnlyThat() {
        long recoveriesOnly = addChannel("pd");
        long failuresOnly = addChannel("pd");
        mute(recoveriesOnly, AlertEvent.DOWN);
        mute(failuresOnly, AlertEvent.UP);
        ShardReader.Stored check = load(addCheck(0, named("Backup"), recoveriesOnly, failuresOnly));

        tell(check, DOWN);
        tell(check, UP, DOWN);
        delete(check.uuid());
        apply(waitingChanges());

        assertThat(alerts(recoveriesOnly)).containsExactly(UP, DELETED);
        assertThat(alerts(failuresOnly)).containsExactly(DOWN, DOWN);
    }

    @Test
    default void incidentThatNobodyWasToldOfEndsInSilence() {
        long later = addChannel("webhook");
        ShardReader.Stored check = load(addCheck(0, named("Backup")));
        tell(check, DOWN);
        assign(check.uuid(), Set.of(later));

        tell(check, UP);

        assertThat(alerts(later)).isEmpty();
    }

    @Test
    default void recoveryWithoutAStoredIncidentGoesToTheChecksChannelsOnce() {
        long channel = addChannel("webhook");

        tell(load(addCheck(0, named("Backup"), channel)), UP, UP);

        assertThat(alerts(channel)).containsExactly(UP);
    }

    @Test
    default void deletedChannelKeepsNoOtherFromItsRecovery() {
        long deleted = addChannel("pd");
        long kept = addChannel("webhook");
        ShardReader.Stored check = load(addCheck(0, named("Backup"), deleted, kept));
        tell(check, DOWN);
        deleteChannel(deleted);

        tell(check, UP);

        assertThat(alerts(kept)).containsExactly(DOWN, UP);
    }

    @Test
    default void deletionClosesTheIncidentOnceAndOnlyAtIncidentServicesThatWereTold() {
        long pager = addChannel("pd");
        long webhook = addChannel("webhook");
        long untold = addChannel("victorops");
        ShardReader.Stored check = load(addCheck(0, named("Backup"), pager, webhook));
        tell(check, DOWN);
        assign(check.uuid(), Set.of(untold));
        delete(check.uuid());
        assertThat(alerts(pager)).containsExactly(DOWN);
        Batch deletion = new Batch();
        waitingChanges().forEach(change -> deletion.applied(change, START_MS));

        store().commit(deletion).await();
        store().commit(deletion).await();

        assertThat(alerts(pager)).containsExactly(DOWN, DELETED);
        assertThat(outbox(pager))
                .extracting(Outbox.Entry::checkId, Outbox.Entry::checkUuid, Outbox.Entry::settings)
                .containsOnly(tuple(check.id(), check.uuid(), named("Backup")));
        assertThat(alerts(webhook)).containsExactly(DOWN);
        assertThat(alerts(untold)).isEmpty();
    }

    @Test
    default void deletionAfterARecoveryTellsNobody() {
        long pager = addChannel("pd");
        ShardReader.Stored check = load(addCheck(0, named("Backup"), pager));
        tell(check, DOWN);
        tell(check, UP);

        delete(check.uuid());
        apply(waitingChanges());

        assertThat(alerts(pager)).containsExactly(DOWN, UP);
    }

    @Test
    default void checkThatHasJustBeenDeletedGetsNoAlertAndKeepsItsIncidentForTheDeletion() {
        long pager = addChannel("pd");
        ShardReader.Stored check = load(addCheck(0, named("Backup"), pager));
        tell(check, DOWN);
        delete(check.uuid());

        tell(check, UP, DOWN);
        apply(waitingChanges());

        assertThat(alerts(pager)).containsExactly(DOWN, DELETED);
    }

    private void tell(ShardReader.Stored check, Alert... alerts) {
        Batch batch = new Batch();
        batch.add(
                check.id(),
                check.setup().rules(),
                new Effects(check.state(), null, List.of(), List.of(alerts)),
                new byte[0]);
        store().commit(batch).await();
    }

    private List<Alert> alerts(long channelId) {
        return outbox(channelId).stream().map(Outbox.Entry::alert).toList();
    }

    private static Alert alert(AlertEvent event, Cause cause) {
        return new Alert(event, START_MS, cause, Millis.NONE, 0, Ping.NO_EXIT_STATUS);
    }
}
