package io.pingwheel.simulation.cluster;

import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.simulation.history.ApiChange;
import io.pingwheel.simulation.stores.MemoryDatabase;
import io.pingwheel.simulation.world.World;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.SetAside;
import io.pingwheel.store.stream.EntryFormat;
import io.pingwheel.store.stream.StreamRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/** Stands in for the API. A change is stored at once, and then a random server nudges its shard, or fails to. */
public final class SimulatedApi {
    public static final long PROJECT_ID = 1;

    private final World world;
    private final MemoryDatabase database;
    private final List<SimulatedServer> simulatedServers;

    SimulatedApi(World world, MemoryDatabase database, List<SimulatedServer> simulatedServers) {
        this.world = world;
        this.database = database;
        this.simulatedServers = simulatedServers;
    }

    public void create(UUID check, CheckSettings settings, ApiChange request) {
        nudge(database.people().create(PROJECT_ID, check, settings, Set.of()), request);
    }

    public void edit(UUID check, CheckSettings settings, ApiChange request) {
        nudge(database.people().edit(check, settings), request);
    }

    public void assign(UUID check, List<Long> channelIds) {
        nudge(database.people().assign(check, new TreeSet<>(channelIds)), new ApiChange(world.nowMs()));
    }

    public void pause(UUID check, ApiChange request) {
        nudge(database.people().pause(check), request);
    }

    public void snooze(UUID check, long untilMs, ApiChange request) {
        nudge(database.people().snooze(check, untilMs), request);
    }

    public void resume(UUID check, ApiChange request) {
        nudge(database.people().resume(check), request);
    }

    public void delete(UUID check, ApiChange request) {
        nudge(database.people().delete(check), request);
    }

    public void addMaintenance(Maintenance window, ApiChange request) {
        nudge(database.people().saveWindow(window), request);
    }

    public void deleteMaintenance(UUID window, ApiChange request) {
        nudge(database.people().deleteWindow(window), request);
    }

    /** Oldest first. */
    public List<Ping> pingLog(UUID check) {
        return database.log(check).stream().map(stored -> stored.ping().ping()).toList();
    }

    /** The check's pings among what the operator is shown as set aside. */
    public List<Ping> setAside(UUID check) {
        List<Ping> pings = new ArrayList<>();
        for (SetAside item : database.setAside()) {
            byte[] value = item.value();
            if (item.what() == SetAside.What.PING && check.equals(item.check()) && value != null) {
                pings.add(((StreamRecord.Pinged) EntryFormat.decode(item.entry(), value)
                                .records()
                                .get(0))
                        .ping());
            }
        }
        return pings;
    }

    private void nudge(Changes.Waiting waiting, ApiChange request) {
        world.pick(simulatedServers)
                .process()
                .ifPresent(process -> process.nudge(waiting, () -> request.confirmedMs = world.nowMs()));
    }
}
