package io.pingwheel.store.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.DueAlerts;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.RoundResults;
import io.pingwheel.store.channel.RoundResults.SpellChange;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;

/** What each store supplies for the {@link DeliveryStoreContract}, and the steps that its tests share. */
abstract class DeliveryStoreFixture {
    protected static final long START_MS = 1_800_000_000_000L;

    static final UUID ONE = new UUID(0, 1);
    static final UUID OTHER = new UUID(0, 2);
    static final Alert DOWN = alert(AlertEvent.DOWN, new Cause.Failed(1));
    static final Alert UP = alert(AlertEvent.UP, new Cause.Recovered(0));
    static final long DAY_MS = 86_400_000;
    static final String ANN = "ann@example.org";

    Channel channel;
    long id;

    protected abstract DeliveryStore store();

    protected abstract void advance(long durationMs);

    /** Adds a channel to the project that has the given number within this test. */
    protected abstract Channel add(int project, String name);

    /** Gives the channel new settings, and enables it. */
    protected abstract void edit(Channel edited);

    protected abstract void disable(Channel disabled);

    protected abstract void mute(Channel muted, AlertEvent event);

    protected abstract void delete(Channel deleted);

    protected abstract long sendAgain(Channel to);

    /** Commits an alert of the check that has these settings, as an evaluator does. */
    protected abstract void queue(Channel to, CheckSettings check, Alert alert);

    /** Oldest first. */
    protected abstract List<DeliveryLog.Logged> log(Channel of);

    @BeforeEach
    void addChannel() {
        channel = add(1, "Main");
        id = channel.id();
    }

    /** Each alert comes a millisecond after the one before. */
    void queue(Channel to, String checkName, Alert alert) {
        advance(1);
        queue(to, settings(checkName), alert);
    }

    long watchClock() {
        return store().watchClock(false).await();
    }

    /** Lets time pass under a notifier's eyes. */
    void pass(long durationMs) {
        for (long leftMs = durationMs; leftMs > 0; leftMs -= 1000) {
            watchClock();
            advance(Math.min(leftMs, 1000));
        }
    }

    List<Lanes.Claim> claim(UUID notifier) {
        return store().claim(notifier, 9, Set.of()).await();
    }

    List<Lanes.Held> renew(UUID notifier) {
        return store().renew(notifier, Set.of(id)).await();
    }

    List<Outbox.Entry> heads() {
        return store().heads(id, Set.of(), 9, true).await();
    }

    List<DueAlerts.Queue> queues(long countMax) {
        return store().queues(id, Set.of(), countMax, true).await();
    }

    List<Outbox.Entry> everything(Channel of) {
        return store().everything(of.id(), 9).await();
    }

    void record(RoundResults results) {
        assertThat(store().record(channel, results, Optional.empty()).await()).isFalse();
    }

    boolean recordGone(Outbox.Entry entry) {
        DeliveryStore.Disabling gone = new DeliveryStore.Disabling(channel, "gone", 0, givingUp(List.of(entry)));
        return store().record(channel, retrying(new Outbox.Retry(entry, 0, false), SpellChange.NONE), Optional.of(gone))
                .await();
    }

    void fail(Outbox.Entry entry, long delayMs) {
        record(retrying(new Outbox.Retry(entry, delayMs, false), SpellChange.NONE));
    }

    void finish(Outbox.Entry entry) {
        List<DeliveryLog.Attempt> log = List.of(logged(entry, DeliveryLog.Result.DELIVERED));
        record(new RoundResults(log, List.of(), List.of(entry), List.of(), List.of(), 0, SpellChange.ENDS, false));
    }

    /** Its delay holds for a channel that has never been woken. */
    static RoundResults retrying(Outbox.Retry retry, SpellChange spell) {
        List<DeliveryLog.Attempt> log = List.of(logged(retry.entry(), DeliveryLog.Result.RETRYING));
        return new RoundResults(log, List.of(), List.of(), List.of(), List.of(retry), 0, spell, false);
    }

    static RoundResults givingUp(List<Outbox.Entry> entries) {
        return new RoundResults(List.of(), List.of(), List.of(), entries, List.of(), 0, SpellChange.NONE, false);
    }

    static DeliveryLog.Attempt logged(Outbox.Entry entry, DeliveryLog.Result result) {
        return new DeliveryLog.Attempt(DeliveryLog.Subject.of(entry), entry.attempts() + 1, 1, 12, result, "");
    }

    static List<String> summaries(List<Outbox.Entry> entries) {
        return entries.stream()
                .map(entry -> entry.alert().headline(entry.settings().name()))
                .toList();
    }

    static CheckSettings settings(String name) {
        return new CheckSettings(name, "", "nightly", "", CheckRules.DEFAULT);
    }

    static Alert reminder(long downSinceMs) {
        return alert(AlertEvent.DOWN, new Cause.Reminder(downSinceMs));
    }

    static Alert alert(AlertEvent event, Cause cause) {
        return new Alert(event, START_MS, cause, Millis.NONE, 0, Ping.NO_EXIT_STATUS);
    }
}
