package io.pingwheel.simulation.stores;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.Installation;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Changes.Kind;
import io.pingwheel.store.shard.ShardReader;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What people do to the checks and maintenance windows of a {@link MemoryDatabase}. Each act gives the changes to nudge,
 * and one on a check that does not exist gives none.
 */
public final class People {
    private final Installation installation;
    private final MemoryTables tables;
    /** This is not restored with a snapshot, since the outbox is not either, and it knows checks by their ids. */
    private long lastCheckId;

    People(Installation installation, MemoryTables tables) {
        this.installation = installation;
        this.tables = tables;
    }

    public Changes.Waiting create(long projectId, UUID check, CheckSettings settings, Set<Long> channelIds) {
        tables.add(new CheckRow(++lastCheckId, check, projectId, installation.shardOf(check), settings));
        return assign(check, channelIds);
    }

    public Changes.Waiting edit(UUID check, CheckSettings settings) {
        return act(check, Kind.SAVE, Millis.NONE, row -> replaceSettings(row, settings));
    }

    public Changes.Waiting assign(UUID check, Set<Long> channelIds) {
        return act(check, Kind.SAVE, Millis.NONE, row -> row.channelIds = Set.copyOf(channelIds));
    }

    public Changes.Waiting pause(UUID check) {
        return snooze(check, Millis.NONE);
    }

    public Changes.Waiting snooze(UUID check, long untilMs) {
        return act(check, Kind.PAUSE, untilMs, row -> {});
    }

    public Changes.Waiting resume(UUID check) {
        return act(check, Kind.RESUME, Millis.NONE, row -> {});
    }

    /** It frees the check's dependants. The windows for this check alone go with it, and nobody nudges for those. */
    public Changes.Waiting delete(UUID check) {
        Changes.Waiting waiting = act(check, Kind.DELETE, Millis.NONE, row -> {
            row.exists = false;
            for (CheckRow other : tables.checksById.values()) {
                if (other.exists && check.equals(other.parent())) {
                    edit(other.uuid, withoutParent(other.settings));
                }
            }
        });
        for (Maintenance window : List.copyOf(tables.windows.values())) {
            if (window.scope().equals(new Maintenance.OneCheck(check))) {
                deleteWindow(window.uuid());
            }
        }
        return waiting;
    }

    /** Creates or replaces a window. */
    public Changes.Waiting saveWindow(Maintenance window) {
        return windowChanged(window.uuid(), tables.windows.put(window.uuid(), window), window);
    }

    public Changes.Waiting deleteWindow(UUID window) {
        return windowChanged(window, tables.windows.remove(window), null);
    }

    private Changes.Waiting act(UUID check, Kind kind, long untilMs, Consumer<CheckRow> write) {
        long lastIdBefore = tables.lastChangeId;
        tables.existing(check).ifPresent(row -> {
            write.accept(row);
            tables.changes.add(new ChangeRow(change(row, kind, untilMs, null), null, null));
        });
        return tables.waiting(change -> change.id() > lastIdBefore);
    }

    private void replaceSettings(CheckRow row, CheckSettings settings) {
        ShardReader.Setup old = row.setup();
        row.settings = settings;
        if (!row.setup().equals(old)) {
            tables.changes.add(new ChangeRow(change(row, Kind.SAVE, Millis.NONE, row.setup()), old, null));
        }
    }

    private Changes.Change change(CheckRow row, Kind kind, long untilMs, ShardReader.@Nullable Setup setup) {
        return new Changes.Change(row.shard, ++tables.lastChangeId, row.id, row.uuid, kind, untilMs, setup, null);
    }

    private Changes.Waiting windowChanged(UUID window, @Nullable Maintenance before, @Nullable Maintenance after) {
        if (before != null || after != null) {
            for (ShardRow shard : tables.shards) {
                Changes.Change change = new Changes.Change(
                        shard.id, ++tables.lastChangeId, 0, window, Kind.MAINTENANCE, Millis.NONE, null, after);
                tables.changes.add(new ChangeRow(change, null, before));
            }
        }
        return tables.waiting(change -> change.check().equals(window));
    }

    private static CheckSettings withoutParent(CheckSettings settings) {
        return CheckFields.DEPENDS_ON.setIn(settings, Optional.empty());
    }
}
