package io.pingwheel.control.projectfile;

import io.pingwheel.control.statuspage.StatusPageReader;
import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.store.status.StatusPages;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Makes a project's status pages match a file. A page is known by its slug. */
final class PagePlan {
    private static final Set<String> KEYS = Set.of("title", "slug", "description", "tz", "logo", "checks");

    private final List<Item> items = new ArrayList<>();
    private final List<StatusPage> pruned;

    private record Item(Node.Mapping entry, UUID uuid, StatusPageReader reader) {}

    PagePlan(ProjectFile file, ProjectSnapshot before, CheckPlan checks) {
        Map<EntryKey, StatusPage> existing =
                EntryKey.index(before.pages(), page -> page.settings().slug());
        Map<EntryKey, Place> taken = new HashMap<>();
        for (Node.Mapping entry : file.entries(FileSection.STATUS_PAGES, StatusPageService.PAGES_MAX, KEYS)) {
            JsonArray shown = new JsonArray();
            for (Node item : entry.find("checks").map(Node::list).orElse(List.of())) {
                Node.Mapping check = item.mapping().allow(Set.of("check", "name"));
                shown.add(JsonObject.of(
                        "check",
                        checks.resolve(check.require("check")).toString(),
                        "name",
                        check.require("name").text()));
            }
            StatusPageReader reader = new StatusPageReader(Requests.of(entry, "checks")
                    .put("checks", shown)
                    .put("logo", entry.find("logo").map(Node::text).orElse("")));
            String slug = Requests.checked(entry, reader::newSettings).slug();
            StatusPage old = existing.get(EntryKey.claim(slug, entry, taken));
            items.add(new Item(entry, old == null ? UUID.randomUUID() : old.uuid(), reader));
        }
        pruned = file.pruned(FileSection.STATUS_PAGES, StatusPageService.PAGES_MAX, existing, taken.keySet());
    }

    Future<?> write(Sql sql, long projectId) {
        Future<?> writes = Future.join(
                pruned.stream().map(page -> StatusPages.delete(sql, page.id())).toList());
        for (Item item : items) {
            writes = writes.compose(earlier -> Requests.checkedLater(
                    item.entry(),
                    () -> StatusPageService.save(
                            sql, projectId, item.uuid(), item.reader().forNewPage())));
        }
        return writes;
    }
}
