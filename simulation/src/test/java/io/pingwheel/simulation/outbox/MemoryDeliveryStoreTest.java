package io.pingwheel.simulation.outbox;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.contract.DeliveryStoreContract;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

class MemoryDeliveryStoreTest extends DeliveryStoreContract {
    private long nowMs = START_MS;
    private final MemoryOutbox outbox = new MemoryOutbox(() -> nowMs, () -> {});
    private final Map<CheckSettings, Long> checkIds = new HashMap<>();

    @Override
    protected DeliveryStore store() {
        return outbox;
    }

    @Override
    protected void advance(long durationMs) {
        nowMs += durationMs;
    }

    @Override
    protected Channel add(int project, String name) {
        return outbox.add(project, "webhook", name);
    }

    @Override
    protected void edit(Channel edited) {
        outbox.edit(edited.id());
    }

    @Override
    protected void disable(Channel disabled) {
        outbox.disable(disabled.id());
    }

    @Override
    protected void mute(Channel muted, AlertEvent event) {
        outbox.mute(muted.id(), Set.of(event));
    }

    @Override
    protected void delete(Channel deleted) {
        outbox.delete(deleted.id());
    }

    @Override
    protected long sendAgain(Channel to) {
        return outbox.sendAgain(to.id());
    }

    @Override
    protected void queue(Channel to, CheckSettings check, Alert alert) {
        long checkId = checkIds.computeIfAbsent(check, unknown -> checkIds.size() + 1L);
        outbox.queue(to.id(), checkId, new UUID(0, checkId), check, alert);
    }

    @Override
    protected List<DeliveryLog.Logged> log(Channel of) {
        return outbox.log(of.id());
    }
}
