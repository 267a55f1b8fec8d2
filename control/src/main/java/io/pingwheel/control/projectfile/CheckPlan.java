package io.pingwheel.control.projectfile;

import io.pingwheel.control.check.CheckEdit;
import io.pingwheel.control.check.CheckEditReader;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a project's checks match a file. */
final class CheckPlan {
    private final ProjectFile file;
    private final AddressGuard guard;
    private final Map<Long, UUID> oldChannels;
    private final List<Item> items = new ArrayList<>();
    private final Map<String, UUID> byReference = new HashMap<>();
    private final Map<String, Set<UUID>> byName = new HashMap<>();
    private final Map<UUID, Check> unlisted = new LinkedHashMap<>();
    private final Map<UUID, CheckSettings> settings = new HashMap<>();

    private record Item(Node.Mapping entry, UUID uuid, @Nullable Check old) {}

    CheckPlan(ProjectFile file, ProjectSnapshot before, AddressGuard guard) {
        this.file = file;
        this.guard = guard;
        oldChannels = before.channels().values().stream().collect(Collectors.toMap(Channel::id, Channel::uuid));
        Map<EntryKey, Place> taken = new HashMap<>();
        Map<EntryKey, Node.Mapping> entries = new LinkedHashMap<>();
        for (Node.Mapping entry : file.entries(FileSection.CHECKS, ProjectSnapshot.CHECKS_MAX, CheckEntry.KEYS)) {
            entries.put(
                    EntryKey.claim(
                            entry.find("slug")
                                    .or(() -> entry.find("name"))
                                    .map(Node::text)
                                    .orElse(""),
                            entry,
                            taken),
                    entry);
        }
        Map<String, List<Check>> namesakes = new HashMap<>();
        before.checks().forEach((key, check) -> {
            if (!entries.containsKey(key)) {
                unlisted.put(check.uuid(), check);
                namesakes
                        .computeIfAbsent(check.settings().name(), name -> new ArrayList<>())
                        .add(check);
            }
        });
        entries.forEach((key, entry) -> {
            Check old = before.checks().containsKey(key) ? before.checks().get(key) : namesake(entry, namesakes);
            Item item = new Item(entry, old == null ? UUID.randomUUID() : old.uuid(), old);
            items.add(item);
            know(key, entry.find("name").map(Node::text).orElse(""), item.uuid());
        });
        before.checks().forEach((key, check) -> {
            if (unlisted.containsKey(check.uuid()) && !file.prunes(FileSection.CHECKS)) {
                know(key, check.settings().name(), check.uuid());
            }
        });
        items.forEach(item -> settings.put(item.uuid(), Requests.checked(item.entry(), () -> settings(item))));
    }

    /** A check keeps its ping URL when its slug is written into the file, or left out of it. */
    private @Nullable Check namesake(Node.Mapping entry, Map<String, List<Check>> namesakes) {
        Optional<Check> found = entry.find("name").stream()
                .flatMap(name -> namesakes.getOrDefault(name.text(), List.of()).stream())
                .filter(check -> unlisted.containsKey(check.uuid())
                        && (entry.find("slug").isEmpty()
                                || check.settings().slug().isEmpty()))
                .findFirst();
        found.ifPresent(check -> unlisted.remove(check.uuid()));
        return found.orElse(null);
    }

    private void know(EntryKey key, String name, UUID uuid) {
        byReference.putIfAbsent(key.toString(), uuid);
        byName.computeIfAbsent(name, first -> new HashSet<>()).add(uuid);
    }

    /** The check that a value of the file names, among those that the project will have. */
    UUID resolve(Node reference) {
        Set<UUID> named = byName.getOrDefault(reference.text(), Set.of());
        UUID found = byReference.getOrDefault(
                reference.text(), named.size() == 1 ? named.iterator().next() : null);
        if (found == null) {
            throw reference
                    .place()
                    .mistake((named.isEmpty() ? "no check has the slug or name '" : "several checks are named '")
                            + Text.start(reference.text(), 100) + "'");
        }
        return found;
    }

    private CheckSettings settings(Item item) {
        Node.Mapping entry = item.entry();
        CheckSettings old =
                item.old() == null ? CheckSettings.DEFAULT : item.old().settings();
        if (entry.find("schedule").isPresent() && entry.find("timeout").isPresent()) {
            throw entry.require("timeout").place().mistake("give timeout or schedule, not both");
        }
        JsonObject json = CheckEntry.request(entry)
                .put("slug", entry.find("slug").map(Node::text).orElse(old.slug()));
        entry.find("depends_on")
                .ifPresent(parent -> json.put("depends_on", resolve(parent).toString()));
        Monitor oldMonitor = old.rules().monitor();
        entry.find("monitor")
                .map(node -> node.mapping().allow(CheckEntry.MONITOR_KEYS))
                .ifPresent(monitor -> json.put(
                        "monitor",
                        CheckEntry.monitorRequest(monitor)
                                .put(
                                        "url",
                                        file.secret(
                                                monitor.require("url"),
                                                oldMonitor == null ? null : oldMonitor.url()))));
        CheckEdit request = CheckEditReader.read(json, false);
        // A check with a schedule keeps its unused period, which the file cannot state.
        CheckSettings base = entry.find("schedule").isPresent()
                ? CheckFields.TIMEOUT.setIn(CheckSettings.DEFAULT, CheckFields.TIMEOUT.valueIn(old))
                : CheckSettings.DEFAULT;
        CheckSettings wanted = CheckEdit.consistent(request.applyTo(base));
        if (!Objects.equals(wanted.rules().monitor(), oldMonitor)) {
            request.requireAllowed(guard);
        }
        return wanted;
    }

    Future<Changes.Waiting> write(Sql sql, CheckWriter writer, long projectId, Map<String, Long> channels) {
        List<CheckWriter.Draft> drafts = new ArrayList<>();
        for (Item item : items) {
            CheckSettings wanted = Objects.requireNonNull(settings.get(item.uuid()));
            Set<Long> channelIds = channelIds(item.entry(), channels);
            Check old = item.old();
            if (old == null
                    || !old.settings().equals(wanted)
                    || !Set.copyOf(old.channels())
                            .equals(channelIds.stream().map(oldChannels::get).collect(Collectors.toSet()))) {
                drafts.add(new CheckWriter.Draft(item.uuid(), wanted, channelIds));
            }
        }
        List<Long> spare = file.prunes(FileSection.CHECKS)
                ? unlisted.values().stream().map(Check::id).toList()
                : List.of();
        return writer.save(drafts, spare).recover(Refusal::refuseAtLimit).compose(saved -> refuseCycles(sql, projectId)
                .compose(none -> writer.delete(spare))
                .map(saved.changes()::and));
    }

    /** One query looks at all the checks. Only if it finds a fault is each one looked at, to find the line at fault. */
    private Future<Void> refuseCycles(Sql sql, long projectId) {
        List<Item> dependants = items.stream()
                .filter(item -> item.entry().find("depends_on").isPresent())
                .toList();
        return Dependencies.findFault(
                        sql, projectId, dependants.stream().map(Item::uuid).toList())
                .compose(any -> {
                    Future<Void> search = Future.succeededFuture();
                    for (Item item : any.isPresent() ? dependants : List.<Item>of()) {
                        search = search.compose(sound -> Dependencies.findFault(sql, projectId, List.of(item.uuid()))
                                .compose(fault -> fault.isEmpty()
                                        ? Future.succeededFuture()
                                        : Future.failedFuture(item.entry()
                                                .require("depends_on")
                                                .place()
                                                .mistake("depends_on would make a cycle, or a chain of more than "
                                                        + Dependencies.DEPTH_MAX + " checks"))));
                    }
                    return search;
                });
    }

    /** Without the key a check has all channels, since one that alerts nobody should be so on purpose. */
    private static Set<Long> channelIds(Node.Mapping entry, Map<String, Long> channels) {
        Node given = entry.values().get("channels");
        List<Node> names = given == null
                ? List.of()
                : given instanceof Node.Sequence || given.isEmpty() ? given.list() : List.of(given);
        if (given == null || names.stream().anyMatch(name -> name.text().equals("*"))) {
            return Set.copyOf(channels.values());
        }
        return names.stream()
                .map(name -> Optional.ofNullable(channels.get(name.text())).orElseThrow(() -> name.place()
                        .mistake("no channel is named '" + Text.start(name.text(), 100) + "'")))
                .collect(Collectors.toSet());
    }
}
