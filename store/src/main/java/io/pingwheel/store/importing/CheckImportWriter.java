package io.pingwheel.store.importing;

import static io.pingwheel.store.format.PingLogFormat.PAGE_PINGS;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.Installation;
import io.pingwheel.store.check.StateColumns;
import io.pingwheel.store.format.PingLogFormat;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.LimitException;
import io.pingwheel.store.project.ProjectLimits;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.BatchWriter;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.OpenIncidents;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stores checks with their state and history. This is the one writer of state besides the evaluator, which is safe since
 * no shard's owner can know of a check before the transaction that brings it has committed.
 */
public final class CheckImportWriter {
    private CheckImportWriter() {}

    private record LimitedProject(long id, String name, List<ImportedCheck> checks) {}

    private record Page(long checkId, List<LoggedPing> pings) {}

    /** Adds those that do not exist yet. It fails if one of their projects has limits that leave no room for them. */
    public static Future<?> add(
            Sql transaction,
            Installation installation,
            List<ImportedCheck> checks,
            Function<ImportedCheck, Stream<UUID>> channels) {
        Map<UUID, List<ImportedCheck>> byProject =
                checks.stream().collect(Collectors.groupingBy(ImportedCheck::project));
        return transaction
                .list(
                        """
                        SELECT p.id, p.uuid, p.name FROM projects p JOIN project_limits l ON l.project_id = p.id
                        WHERE p.uuid = ANY ($1) ORDER BY p.id FOR NO KEY UPDATE OF p""",
                        row -> new LimitedProject(
                                row.getLong(0), row.getString(2), byProject.getOrDefault(row.getUUID(1), List.of())),
                        (Object) byProject.keySet().toArray(UUID[]::new))
                .compose(projects -> Future.join(projects.stream()
                        .map(project -> requireRoom(transaction, project))
                        .toList()))
                .compose(fits -> insert(transaction, installation, checks, channels));
    }

    private static Future<Void> requireRoom(Sql transaction, LimitedProject project) {
        // Healthchecks has no monitors, so only the checks count.
        List<UUID> uuids = project.checks().stream().map(ImportedCheck::uuid).toList();
        return ProjectLimits.requireRoom(transaction, project.id(), new ProjectLimits.Write(uuids, 0, List.of()))
                .recover(failure -> failure instanceof LimitException
                        ? Future.failedFuture(
                                "no room for the checks of “" + project.name() + "”: " + failure.getMessage())
                        : Future.failedFuture(failure));
    }

    private static Future<?> insert(
            Sql transaction,
            Installation installation,
            List<ImportedCheck> checks,
            Function<ImportedCheck, Stream<UUID>> channels) {
        Map<CheckRules, String> encoded = new HashMap<>();
        return transaction
                .map(
                        """
                        WITH saved AS (
                            INSERT INTO checks (
                                project_id, uuid, shard, unique_key, badge_key, name, slug, tags, description, rules, created_at)
                            SELECT (SELECT id FROM projects WHERE uuid = d.project), d.uuid, shard, unique_key, badge_key,
                                   name, slug, tags, description, rules::jsonb, to_timestamp(created_ms / 1000.0)
                            FROM unnest($1::uuid[], $2::uuid[], $3::int[], $4::text[], $5::uuid[], $6::text[], $7::text[],
                                        $8::text[], $9::text[], $10::text[], $11::bigint[])
                                 AS d (project, uuid, shard, unique_key, badge_key, name, slug, tags, description, rules,
                                       created_ms)
                            ON CONFLICT (uuid) DO NOTHING RETURNING uuid, id, project_id),
                        states AS (INSERT INTO check_states (check_id, project_id) SELECT id, project_id FROM saved)
                        SELECT uuid, id FROM saved""",
                        row -> row.getUUID(0),
                        row -> row.getLong(1),
                        Columns.uuids(checks, ImportedCheck::project),
                        Columns.uuids(checks, ImportedCheck::uuid),
                        Columns.ints(checks, check -> installation.shardOf(check.uuid())),
                        Columns.texts(checks, check -> UniqueKey.of(check.uuid())),
                        Columns.uuids(checks, ImportedCheck::badgeKey),
                        Columns.texts(checks, check -> check.settings().name()),
                        Columns.texts(checks, check -> check.settings().slug()),
                        Columns.texts(checks, check -> check.settings().tags()),
                        Columns.texts(checks, check -> check.settings().description()),
                        Columns.texts(
                                checks,
                                check ->
                                        encoded.computeIfAbsent(check.settings().rules(), RulesFormat::encode)),
                        Columns.longs(checks, ImportedCheck::createdMs))
                .compose(ids -> {
                    List<ImportedCheck> added = checks.stream()
                            .filter(check -> ids.containsKey(check.uuid()))
                            .toList();
                    ToLongFunction<ImportedCheck> id = check -> Objects.requireNonNull(ids.get(check.uuid()));
                    return Future.join(
                            setStates(transaction, added, id),
                            addPages(transaction, added, id),
                            addBodies(transaction, added, id),
                            addFlips(transaction, added, id),
                            assignChannels(transaction, added, channels),
                            OpenIncidents.adopt(transaction, ids.values()),
                            Changes.add(transaction, ids.values(), Changes.Kind.SAVE));
                });
    }

    /** Adds channels to the checks, but never one of another project. */
    public static Future<?> assignChannels(
            Sql sql, List<ImportedCheck> checks, Function<ImportedCheck, Stream<UUID>> channels) {
        List<Map.Entry<UUID, UUID>> pairs = checks.stream()
                .flatMap(check -> channels.apply(check).map(channel -> Map.entry(check.uuid(), channel)))
                .toList();
        return sql.run(
                """
                INSERT INTO check_channels SELECT c.id, ch.id
                FROM unnest($1::uuid[], $2::uuid[]) AS pair (check_uuid, channel_uuid)
                JOIN checks c ON c.uuid = check_uuid JOIN channels ch ON ch.uuid = channel_uuid AND ch.project_id = c.project_id
                ON CONFLICT DO NOTHING""",
                Columns.uuids(pairs, Map.Entry::getKey),
                Columns.uuids(pairs, Map.Entry::getValue));
    }

    private static Future<?> setStates(Sql sql, List<ImportedCheck> checks, ToLongFunction<ImportedCheck> id) {
        List<Object> columns = new ArrayList<>();
        columns.add(Columns.longs(checks, id));
        columns.add(Columns.bytes(
                checks,
                check -> packed(check.pings().stream()
                        .filter(ping -> !isPaged(check, ping))
                        .toList())));
        columns.addAll(StateColumns.arrays(
                checks, ImportedCheck::state, check -> check.settings().rules()));
        return sql.run(StateColumns.UPDATE, columns.toArray());
    }

    /** Pings are stored as the evaluator stores them: a page ends at each tenth ping, and later ones are in the state row. */
    private static boolean isPaged(ImportedCheck check, LoggedPing ping) {
        return ping.number() <= check.state().pingCount() / PAGE_PINGS * PAGE_PINGS;
    }

    private static Future<?> addPages(Sql sql, List<ImportedCheck> checks, ToLongFunction<ImportedCheck> id) {
        List<Page> pages = checks.stream()
                .flatMap(check -> check.pings().stream()
                        .filter(ping -> isPaged(check, ping))
                        .collect(Collectors.groupingBy(
                                ping -> (ping.number() - 1) / PAGE_PINGS, TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(pings -> new Page(id.applyAsLong(check), pings)))
                .toList();
        return sql.run(
                "INSERT INTO ping_pages SELECT * FROM unnest($1::bigint[], $2::bigint[], $3::bytea[])",
                Columns.longs(pages, Page::checkId),
                Columns.longs(pages, page -> page.pings().get(0).number()),
                Columns.bytes(pages, page -> packed(page.pings())));
    }

    private static Future<?> addBodies(Sql sql, List<ImportedCheck> checks, ToLongFunction<ImportedCheck> id) {
        List<Map.Entry<Long, LoggedPing>> bodies = checks.stream()
                .flatMap(check -> check.pings().stream()
                        .filter(LoggedPing::hasBody)
                        .map(ping -> Map.entry(id.applyAsLong(check), ping)))
                .toList();
        return sql.run(
                "INSERT INTO ping_bodies SELECT * FROM unnest($1::bigint[], $2::bigint[], $3::bytea[])",
                Columns.longs(bodies, Map.Entry::getKey),
                Columns.longs(bodies, each -> each.getValue().number()),
                Columns.bytes(
                        bodies, each -> Buffer.buffer(each.getValue().ping().body())));
    }

    private static Future<?> addFlips(Sql sql, List<ImportedCheck> checks, ToLongFunction<ImportedCheck> id) {
        return BatchWriter.addFlips(
                sql,
                checks.stream()
                        .flatMap(check ->
                                check.flips().stream().map(flip -> new Batch.Flipped(id.applyAsLong(check), flip)))
                        .toList());
    }

    private static Buffer packed(List<LoggedPing> newestFirst) {
        return Buffer.buffer(PingLogFormat.encode(newestFirst));
    }
}
