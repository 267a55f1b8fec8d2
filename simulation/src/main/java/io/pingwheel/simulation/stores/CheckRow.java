package io.pingwheel.simulation.stores;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Audience;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.store.shard.ShardReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** All that is stored of one check. The row of a deleted check stays, so that its log can be looked at. */
final class CheckRow {
    final long id;
    final UUID uuid;
    final long projectId;
    final int shard;
    final List<StoredPing> log = new ArrayList<>();
    CheckSettings settings;
    Set<Long> channelIds = Set.of();
    boolean exists = true;
    CheckState state = CheckState.NEW;
    long downFromMs = Millis.NONE;

    @Nullable
    Incident incident;

    /** An open incident, with the name that the check had at its latest alert. */
    record Incident(String checkName, Audience audience) {}

    CheckRow(long id, UUID uuid, long projectId, int shard, CheckSettings settings) {
        this.id = id;
        this.uuid = uuid;
        this.projectId = projectId;
        this.shard = shard;
        this.settings = settings;
    }

    ShardReader.Setup setup() {
        return new ShardReader.Setup(projectId, settings.tags(), settings.rules());
    }

    @Nullable
    UUID parent() {
        return settings.rules().tuning().dependsOn();
    }

    CheckRow copy() {
        CheckRow copy = new CheckRow(id, uuid, projectId, shard, settings);
        copy.log.addAll(log);
        copy.channelIds = channelIds;
        copy.exists = exists;
        copy.state = state;
        copy.downFromMs = downFromMs;
        copy.incident = incident;
        return copy;
    }
}
