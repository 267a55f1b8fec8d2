package io.pingwheel.control.check;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.store.Installation;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.edit.UniqueField;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.KeysetPages;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Reads and changes the checks of a project. A read shows every ping and change that was acknowledged before it, and a
 * change answers with the check as it then is.
 */
public final class CheckService {
    private static final int PAGE_CHECKS = 500;

    private final Database database;
    private final Installation installation;
    private final Freshness freshness;
    private final AddressGuard guard;
    private final CheckReader reader;

    /** A check after a request to create it. */
    public record Upserted(Check check, boolean created) {}

    /** Part of a list, and the id after which the next part begins, if there is one. */
    public record Page(List<Check> checks, Optional<Long> nextAfterId) {}

    private record Written(List<UpsertPlan.Step> steps, CheckWriter.Saved saved) {}

    public CheckService(ControlContext context) {
        Database database = context.database();
        guard = context.options().notifier().guard();
        this.database = database;
        installation = context.backend().installation();
        freshness = context.freshness();
        reader = new CheckReader(database);
    }

    public Future<Check> get(long projectId, UUID uuid) {
        return freshness.awaitCheck(uuid).compose(fresh -> owned(reader, projectId, uuid));
    }

    /** By UUID or by unique key. */
    public Future<Check> find(long projectId, String name) {
        return name.matches("[0-9a-fA-F]{40}")
                ? getByUniqueKey(projectId, name.toLowerCase(Locale.ROOT))
                : get(projectId, Optional.ofNullable(Uuids.parse(name)).orElseThrow(Refusal::notFound));
    }

    private Future<Check> getByUniqueKey(long projectId, String uniqueKey) {
        return reader.byUniqueKey(projectId, uniqueKey)
                .map(found -> found.orElseThrow(() -> new Refusal(Refusal.Kind.UNKNOWN_KEY, "not found")))
                .compose(check -> get(projectId, check.uuid()));
    }

    /** Passes on all matching checks a page at a time, fetching the next only when the consumer is ready. */
    public Future<Void> forEach(
            long projectId, CheckReader.Filter filter, Function<List<Check>, Future<Void>> consumer) {
        return freshness
                .awaitAll()
                .compose(fresh -> KeysetPages.forEach(
                        afterId -> reader.scan(projectId, filter, afterId, PAGE_CHECKS),
                        CheckReader.Stop::id,
                        stops -> reader.byIds(matches(stops)).compose(consumer)));
    }

    /** The first {@code limit} matching checks after an id. */
    public Future<Page> page(long projectId, CheckReader.Filter filter, long afterId, int limit) {
        // One match more than the limit tells whether a page follows.
        List<Long> ids = new ArrayList<>();
        return freshness
                .awaitAll()
                .compose(fresh -> KeysetPages.<CheckReader.Stop>forEach(
                        lastId -> ids.size() > limit
                                ? Future.succeededFuture(List.of())
                                : reader.scan(projectId, filter, Math.max(afterId, lastId), limit + 1 - ids.size()),
                        CheckReader.Stop::id,
                        stops -> {
                            ids.addAll(matches(stops));
                            return Future.succeededFuture();
                        }))
                .compose(scanned -> reader.byIds(ids.subList(0, Math.min(limit, ids.size()))))
                .map(checks ->
                        new Page(checks, ids.size() > limit ? Optional.of(ids.get(limit - 1)) : Optional.empty()));
    }

    /** Carries out all of the requests or none. */
    public Future<List<Upserted>> upsert(long projectId, List<CheckEdit> requests) {
        return database.transaction(sql -> CheckWriter.lock(sql, installation, projectId)
                        .compose(
                                writer -> plan(sql, writer, projectId, requests).compose(plan -> {
                                    List<UpsertPlan.Step> steps = BulkErrors.mapEach(
                                            requests, request -> plan.add(request.requireAllowed(guard)));
                                    return save(sql, writer, projectId, plan.drafts())
                                            .map(saved -> new Written(steps, saved));
                                })))
                .compose(written -> freshness
                        .awaitChanges(written.saved().changes())
                        .compose(applied -> reader.byIds(written.saved().ids().values()))
                        .map(checks -> inOrder(written.steps(), checks)));
    }

    public Future<Check> update(long projectId, UUID uuid, Supplier<CheckEdit> parse) {
        return change(projectId, uuid, (sql, writer, check) -> {
                    CheckEdit request = parse.get().requireAllowed(guard);
                    return Channels.list(sql, projectId).compose(channels -> {
                        Set<Long> channelIds = request.channels()
                                .map(list -> ChannelList.resolve(list, channels))
                                .orElse(null);
                        CheckSettings settings = CheckEdit.consistent(request.applyTo(check.settings()));
                        return save(sql, writer, projectId, List.of(new CheckWriter.Draft(uuid, settings, channelIds)))
                                .map(CheckWriter.Saved::changes);
                    });
                })
                .compose(before -> owned(reader, projectId, uuid));
    }

    /** The request may have an {@code until}. Without an offset, that is a time in the check's zone. */
    public Future<Check> pause(long projectId, UUID uuid, JsonObject request) {
        JsonFields fields = new JsonFields(request);
        return change(projectId, uuid, (sql, writer, check) -> {
                    ZoneId zone = check.settings().rules().timing().zone();
                    long untilMs = fields.isNull("until")
                            ? Millis.NONE
                            : fields.time("until", zone).orElse(Millis.NONE);
                    if (untilMs <= System.currentTimeMillis()) {
                        throw Refusal.invalid("until", "is not in the future");
                    }
                    return writer.pause(List.of(check.id()), untilMs);
                })
                .compose(before -> owned(reader, projectId, uuid));
    }

    public Future<Check> resume(long projectId, UUID uuid) {
        return freshness
                .awaitCheck(uuid)
                .compose(fresh -> change(projectId, uuid, (sql, writer, check) -> {
                    if (!check.state().isPausedOrSnoozed()) {
                        throw new Refusal(Refusal.Kind.NOT_PAUSED, "check is not paused");
                    }
                    return writer.resume(List.of(check.id()));
                }))
                .compose(before -> owned(reader, projectId, uuid));
    }

    /** Gives the check as it was. Its last pings are applied first, so that an alert of theirs still goes out. */
    public Future<Check> delete(long projectId, UUID uuid) {
        return freshness
                .awaitCheck(uuid)
                .compose(fresh -> change(projectId, uuid, (sql, writer, check) -> writer.delete(List.of(check.id()))));
    }

    private interface Change {
        Future<Changes.Waiting> write(Sql transaction, CheckWriter writer, Check check);
    }

    /** Writes a change to one check, waits for it to take effect, and gives the check as it was before. */
    private Future<Check> change(long projectId, UUID uuid, Change change) {
        return database.transaction(sql -> CheckWriter.lock(sql, installation, projectId)
                        .compose(writer -> owned(new CheckReader(sql), projectId, uuid)
                                .compose(check ->
                                        change.write(sql, writer, check).map(changes -> Map.entry(check, changes)))))
                .compose(written -> freshness.awaitChanges(written.getValue()).map(written.getKey()));
    }

    private static List<Long> matches(List<CheckReader.Stop> stops) {
        return stops.stream()
                .filter(CheckReader.Stop::matches)
                .map(CheckReader.Stop::id)
                .toList();
    }

    private static Future<CheckWriter.Saved> save(
            Sql sql, CheckWriter writer, long projectId, List<CheckWriter.Draft> drafts) {
        List<UUID> dependants = drafts.stream()
                .filter(draft -> draft.settings().rules().tuning().dependsOn() != null)
                .map(CheckWriter.Draft::uuid)
                .toList();
        return writer.save(drafts).recover(Refusal::refuseAtLimit).compose(saved -> Dependencies.findFault(
                        sql, projectId, dependants)
                .map(fault -> {
                    if (fault.isPresent()) {
                        throw Refusal.invalid(
                                "depends_on",
                                ""
                                        + switch (fault.get()) {
                                            case NO_SUCH_PARENT -> "is not a check of this project";
                                            case CYCLE -> "would make a cycle";
                                            case TOO_DEEP ->
                                                "would make a chain of more than " + Dependencies.DEPTH_MAX + " checks";
                                        });
                    }
                    return saved;
                }));
    }

    private static Future<UpsertPlan> plan(Sql sql, CheckWriter writer, long projectId, List<CheckEdit> requests) {
        Map<Set<UniqueField>, List<CheckSettings>> wanted = requests.stream()
                .filter(request -> !request.unique().isEmpty())
                .collect(Collectors.groupingBy(
                        CheckEdit::unique, Collectors.mapping(CheckEdit::onDefaults, Collectors.toList())));
        List<Future<List<Long>>> searches = wanted.entrySet().stream()
                .map(each -> writer.findOldest(each.getKey(), each.getValue()))
                .toList();
        return Future.all(searches)
                .compose(done -> new CheckReader(sql)
                        .byIds(searches.stream()
                                .flatMap(search -> search.result().stream())
                                .toList()))
                .compose(existing -> Channels.list(sql, projectId)
                        .map(channels -> new UpsertPlan(existing, wanted.keySet(), channels)));
    }

    private static List<Upserted> inOrder(List<UpsertPlan.Step> steps, List<Check> checks) {
        Map<UUID, Check> byUuid = checks.stream().collect(Collectors.toMap(Check::uuid, check -> check));
        return steps.stream()
                .map(step -> new Upserted(
                        Optional.ofNullable(byUuid.get(step.check()))
                                .orElseThrow(
                                        () -> new Refusal(Refusal.Kind.CONFLICT, "a check was saved and then deleted")),
                        step.created()))
                .toList();
    }

    private static Future<Check> owned(CheckReader reader, long projectId, UUID uuid) {
        return reader.byUuid(uuid).map(found -> {
            Check check = found.orElseThrow(Refusal::notFound);
            if (check.projectId() != projectId) {
                throw new Refusal(Refusal.Kind.OTHER_PROJECT, "the check belongs to another project");
            }
            return check;
        });
    }
}
