package io.pingwheel.control.projectfile;

import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.control.maintenance.WindowReader;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import io.pingwheel.store.edit.MaintenanceWriter;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes a project's maintenance windows match a file. */
final class WindowPlan {
    private static final Set<String> KEYS =
            Set.of("name", "tag", "check", "start", "end", "duration", "schedule", "tz", EntryKey.FIELD);

    private final List<Maintenance> changed = new ArrayList<>();
    private final List<Maintenance> pruned;

    WindowPlan(ProjectFile file, ProjectSnapshot before, long projectId, CheckPlan checks) {
        Map<EntryKey, Place> taken = new HashMap<>();
        for (Node.Mapping entry : file.entries(FileSection.MAINTENANCE, MaintenanceService.WINDOWS_MAX, KEYS)) {
            Maintenance old = before.windows()
                    .get(EntryKey.claim(entry.find("name").map(Node::text).orElse(""), entry, taken));
            if (entry.find("start").isEmpty() && entry.find("schedule").isEmpty()) {
                throw entry.place().mistake("a window needs a start or a schedule");
            }
            JsonObject request = Requests.of(entry, "check");
            entry.find("check")
                    .ifPresent(
                            check -> request.put("check", checks.resolve(check).toString()));
            Maintenance window = Requests.checked(entry, () -> new WindowReader(request).forNewWindow(0))
                    .toWindow(old == null ? UUID.randomUUID() : old.uuid(), projectId);
            if (!window.equals(old)) {
                changed.add(window);
            }
        }
        pruned = file.pruned(FileSection.MAINTENANCE, MaintenanceService.WINDOWS_MAX, before.windows(), taken.keySet());
    }

    Future<Changes.Waiting> write(Sql sql, Changes.Waiting earlier) {
        List<Future<Changes.Waiting>> writes = Stream.concat(
                        pruned.stream().map(window -> MaintenanceWriter.delete(sql, window)),
                        changed.stream().map(window -> MaintenanceWriter.save(sql, window)))
                .toList();
        return Future.join(writes)
                .map(done -> writes.stream().map(Future::result).reduce(earlier, Changes.Waiting::and));
    }
}
