package io.pingwheel.simulation.outbox;

import static java.nio.charset.StandardCharsets.US_ASCII;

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
import io.pingwheel.store.channel.FailingSpells;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.OutboxClock;
import io.pingwheel.store.channel.RoundResults;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The {@link DeliveryStore} in memory, with what people and evaluators do to it. Every call takes effect at once, and ids are
 * counted, so the same calls give the same answers. It keeps no outputs and no mail for owners, and has no bounds.
 */
public final class MemoryOutbox implements DeliveryStore {
    private static final long CHANNEL_UUID_START = 0xC4A2_2E10_0000_4000L;
    private static final long ALERT_UUID_START = 0xA1E2_7000_0000_4000L;

    private final LongSupplier clockMs;
    private final Runnable wakeUp;
    private final Map<Long, StoredChannel> channels = new LinkedHashMap<>();
    private long lastChannelId;
    private long lastRowId;
    private long seals;
    private long seenMs = Millis.NONE;

    /** The clock is PostgreSQL's. The wake-up stands for NOTIFY, and is called inside a write, so it may only plan a task. */
    public MemoryOutbox(LongSupplier clockMs, Runnable wakeUp) {
        this.clockMs = clockMs;
        this.wakeUp = wakeUp;
    }

    /** Adds a channel that wants all events. */
    public Channel add(long projectId, String kind, String name) {
        long id = ++lastChannelId;
        Channel channel = new Channel(
                id,
                new UUID(CHANNEL_UUID_START, id),
                projectId,
                kind,
                name,
                seal(),
                EnumSet.allOf(AlertEvent.class),
                null);
        channels.put(id, new StoredChannel(channel, () -> ++lastRowId, now()));
        return channel;
    }

    /** Gives the channel new settings, which also enables it. */
    public void edit(long channelId) {
        enable(channelId);
    }

    public void enable(long channelId) {
        stored(channelId).ifPresent(stored -> update(stored, seal(), stored.channel.events(), null));
    }

    public void disable(long channelId) {
        stored(channelId).ifPresent(stored -> update(stored, seal(), stored.channel.events(), "disabled by a user"));
    }

    /** Replaces the events that the channel does not want. */
    public void mute(long channelId, Set<AlertEvent> muted) {
        Set<AlertEvent> events = EnumSet.allOf(AlertEvent.class);
        events.removeAll(muted);
        stored(channelId).ifPresent(stored -> update(stored, seal(), events, stored.channel.disabled()));
    }

    public void delete(long channelId) {
        channels.remove(channelId);
    }

    /** Puts all of the channel's given-up alerts back in their old order. Gives how many there were. */
    public long sendAgain(long channelId) {
        long count = stored(channelId).map(stored -> stored.sendAgain(now())).orElse(0L);
        wakeUp.run();
        return count;
    }

    /** Does what an evaluator's commit does for one recipient. A channel that has muted the event gets nothing. */
    public void queue(long channelId, long checkId, UUID checkUuid, CheckSettings settings, Alert alert) {
        stored(channelId)
                .filter(stored -> stored.channel.events().contains(alert.event()))
                .ifPresent(stored -> {
                    long id = ++lastRowId;
                    AlertRow row =
                            new AlertRow(id, checkId, new UUID(ALERT_UUID_START, id), checkUuid, settings, alert, "");
                    row.createdMs = now();
                    row.dueMs = now();
                    stored.waiting.addMerging(row, now());
                });
        wakeUp.run();
    }

    public Optional<Channel> channel(long channelId) {
        return stored(channelId).map(stored -> stored.channel);
    }

    /** Oldest first. */
    public List<Outbox.Entry> waiting(long channelId) {
        return rows(channelId).all().map(row -> row.whole(now())).toList();
    }

    /** Oldest first. */
    public List<Outbox.Entry> givenUp(long channelId) {
        return stored(channelId).stream()
                .flatMap(stored -> stored.givenUp.values().stream())
                .map(row -> row.whole(now()))
                .toList();
    }

    /** Oldest first. */
    public List<DeliveryLog.Logged> log(long channelId) {
        return stored(channelId).map(stored -> List.copyOf(stored.log)).orElse(List.of());
    }

    /** How many alerts wait, for all channels together. */
    public long size() {
        return channels.values().stream()
                .mapToLong(stored -> stored.waiting.size())
                .sum();
    }

    @Override
    public Future<List<Lanes.Claim>> claim(UUID notifier, int countMax, Set<Long> busy) {
        long nowMs = now();
        long leaseTimeMs = seenMs == Millis.NONE ? nowMs : Math.min(nowMs, seenMs + OutboxClock.ADVANCE_MS_MAX);
        List<StoredChannel> free = new ArrayList<>();
        for (StoredChannel stored : channels.values()) {
            if (stored.mayBeClaimedBy(notifier, nowMs, leaseTimeMs) && !busy.contains(stored.channel.id())) {
                free.add(stored);
            }
        }
        free.sort(Comparator.comparingLong(stored -> stored.waiting.earliestDueMs()));
        List<Lanes.Claim> claims = new ArrayList<>();
        for (StoredChannel stored : free.subList(0, Math.min(countMax, free.size()))) {
            stored.lane.lease(notifier, nowMs);
            claims.add(new Lanes.Claim(stored.held(), stored.lane.pace(nowMs)));
        }
        return Future.succeededFuture(claims);
    }

    @Override
    public Future<List<Lanes.Held>> renew(UUID notifier, Set<Long> channelIds) {
        List<Lanes.Held> kept = new ArrayList<>();
        for (StoredChannel stored : channels.values()) {
            if (stored.lane.isHeldBy(notifier) && channelIds.contains(stored.channel.id())) {
                stored.lane.lease(notifier, now());
                kept.add(stored.held());
            }
        }
        return Future.succeededFuture(kept);
    }

    @Override
    public Future<Void> release(UUID notifier, Lanes.Held held, Lanes.Pace pace) {
        stored(held.channel().id())
                .filter(stored -> stored.lane.isHeldBy(notifier))
                .ifPresent(stored -> stored.lane.release(held.wakes(), pace, now()));
        return Future.succeededFuture();
    }

    @Override
    public Future<List<Outbox.Entry>> heads(long channelId, Set<Long> busyQueues, long countMax, boolean withRetries) {
        return Future.succeededFuture(rows(channelId).dueHeads(busyQueues, countMax, withRetries, now()).stream()
                .limit(countMax)
                .map(row -> row.whole(now()))
                .toList());
    }

    @Override
    public Future<List<DueAlerts.Queue>> queues(
            long channelId, Set<Long> busyQueues, long countMax, boolean withRetries) {
        return Future.succeededFuture(rows(channelId).dueHeads(busyQueues, countMax, withRetries, now()).stream()
                .map(row -> new DueAlerts.Queue(
                        row.queueId, row.recipient, row.attempts == 0, row.rejected, now() - row.dueMs))
                .toList());
    }

    @Override
    public Future<List<Outbox.Entry>> contents(long channelId, List<DueAlerts.Queue> queues, long countMax) {
        Set<Long> ids = queues.stream().map(DueAlerts.Queue::id).collect(Collectors.toSet());
        return Future.succeededFuture(rows(channelId).brief(row -> ids.contains(row.queueId), countMax, now()));
    }

    @Override
    public Future<List<Outbox.Entry>> everything(long channelId, long countMax) {
        return Future.succeededFuture(rows(channelId).brief(row -> true, countMax, now()));
    }

    @Override
    public Future<Optional<Outbox.Entry>> whole(long channelId, Outbox.Entry brief) {
        return Future.succeededFuture(rows(channelId).find(brief).map(row -> row.whole(now())));
    }

    @Override
    public Future<Set<String>> behind(long channelId, List<String> recipients) {
        return Future.succeededFuture(rows(channelId)
                .all()
                .map(row -> row.recipient)
                .filter(recipients::contains)
                .collect(Collectors.toSet()));
    }

    @Override
    public Future<Void> parkBlocked(long channelId, boolean withRetries) {
        rows(channelId).parkBlocked(withRetries, now());
        return Future.succeededFuture();
    }

    @Override
    public Future<Boolean> record(Channel channel, RoundResults results, Optional<Disabling> disabling) {
        StoredChannel stored = channels.get(channel.id());
        if (stored == null) {
            return Future.succeededFuture(false);
        }
        Optional<Disabling> valid = disabling.filter(gone -> stored.channel.disabled() == null
                && Arrays.equals(stored.channel.sealedConfig(), gone.channel().sealedConfig()));
        valid.ifPresent(gone -> {
            update(stored, stored.channel.sealedConfig(), stored.channel.events(), gone.reason());
            tellOthers(gone.channel(), AlertEvent.CHANNEL_DISABLED, new Cause.Refused(gone.reason()), gone.atMs());
        });
        RoundResults chosen = valid.map(Disabling::results).orElse(results);
        stored.store(chosen, now());
        if (chosen.spell() instanceof RoundResults.SpellChange.Fails fails) {
            stored.lane.failed(fails.reason(), now());
        } else if (chosen.spell() instanceof RoundResults.SpellChange.Ends) {
            endSpell(stored);
        }
        return Future.succeededFuture(valid.isPresent());
    }

    @Override
    public Future<List<FailingSpells.Spell>> tellOfFailing(long nowMs) {
        List<FailingSpells.Spell> spells = new ArrayList<>();
        for (StoredChannel stored : channels.values()) {
            if (stored.isToBeToldOf(now())) {
                stored.lane.failingTold = true;
                spells.add(new FailingSpells.Spell(
                        stored.channel, new Cause.Undelivered(stored.lane.failingSinceMs, stored.lane.failingReason)));
            }
        }
        spells.forEach(spell -> tellOthers(spell.channel(), AlertEvent.CHANNEL_FAILING, spell.cause(), nowMs));
        return Future.succeededFuture(spells);
    }

    @Override
    public Future<Long> watchClock(boolean afterPause) {
        long nowMs = now();
        long movedMs = seenMs == Millis.NONE ? 0 : nowMs - seenMs;
        long stepBackMs = movedMs < -OutboxClock.STEP_BACK_MS_MIN ? -movedMs : 0;
        seenMs = movedMs < 0 && stepBackMs == 0 ? seenMs : nowMs;
        for (StoredChannel stored : channels.values()) {
            if (stepBackMs > 0) {
                stored.lane.moveBack(stepBackMs, nowMs);
                stored.waiting.all().forEach(row -> row.moveBack(stepBackMs, nowMs));
            } else if (movedMs > OutboxClock.ADVANCE_MS_MAX) {
                stored.lane.prolongLease(movedMs - OutboxClock.ADVANCE_MS_MAX, nowMs);
            }
            if (afterPause) {
                stored.waiting.makeDue(row -> row.createdMs > nowMs, nowMs);
            }
        }
        return Future.succeededFuture(stepBackMs);
    }

    private void update(StoredChannel stored, byte[] sealedConfig, Set<AlertEvent> events, @Nullable String disabled) {
        Channel old = stored.channel;
        stored.channel = new Channel(
                old.id(), old.uuid(), old.projectId(), old.kind(), old.name(), sealedConfig, events, disabled);
        stored.lane.wake();
        stored.waiting.makeDue(row -> true, now());
        if (disabled != null) {
            endSpell(stored);
        }
        wakeUp.run();
    }

    private void tellOthers(Channel about, AlertEvent event, Cause cause, long atMs) {
        Alert alert = new Alert(event, atMs, cause, Millis.NONE, 0, Ping.NO_EXIT_STATUS);
        CheckSettings named = new CheckSettings(about.label(), "", "", "", CheckRules.DEFAULT);
        for (StoredChannel stored : channels.values()) {
            Channel other = stored.channel;
            if (other.projectId() == about.projectId() && other.id() != about.id() && other.disabled() == null) {
                queue(other.id(), 0, about.uuid(), named, alert);
            }
        }
    }

    private void endSpell(StoredChannel stored) {
        if (stored.lane.endSpell()) {
            channels.values()
                    .forEach(other -> other.waiting.removeIf(row -> row.queueId == 0
                            && row.alert.event() == AlertEvent.CHANNEL_FAILING
                            && row.checkUuid.equals(stored.channel.uuid())));
        }
    }

    /** Every change by a person seals the settings anew, which gives other bytes even if they have stayed the same. */
    private byte[] seal() {
        return Long.toString(++seals).getBytes(US_ASCII);
    }

    private Optional<StoredChannel> stored(long channelId) {
        return Optional.ofNullable(channels.get(channelId));
    }

    private AlertRows rows(long channelId) {
        return stored(channelId).map(stored -> stored.waiting).orElseGet(AlertRows::new);
    }

    private long now() {
        return clockMs.getAsLong();
    }
}
