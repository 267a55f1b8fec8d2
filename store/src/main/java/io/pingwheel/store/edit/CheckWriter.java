package io.pingwheel.store.edit;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.store.Installation;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.LimitException;
import io.pingwheel.store.project.ProjectLimits;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes one project's checks inside a transaction, each write with the change that tells the shard's owner. */
public final class CheckWriter {
    private final Sql transaction;
    private final Installation installation;
    private final long projectId;

    /**
     * A check as it shall be.
     *
     * @param channelIds its channels, or null to leave them as they are
     */
    public record Draft(UUID uuid, CheckSettings settings, @Nullable Set<Long> channelIds) {}

    /** The checks' ids, and the changes to nudge after the commit. */
    public record Saved(Map<UUID, Long> ids, Changes.Waiting changes) {}

    private CheckWriter(Sql transaction, Installation installation, long projectId) {
        this.transaction = transaction;
        this.installation = installation;
        this.projectId = projectId;
    }

    /** Writers of one project take turns, so what one reads stays true until it commits. */
    public static Future<CheckWriter> lock(Sql transaction, Installation installation, long projectId) {
        return Projects.lock(transaction, projectId).map(new CheckWriter(transaction, installation, projectId));
    }

    /** For each of the wanted settings, the oldest check that equals it in all of the fields. */
    public Future<List<Long>> findOldest(Set<UniqueField> fields, Collection<CheckSettings> wanted) {
        String conditions = fields.stream().sorted().map(UniqueField::condition).collect(Collectors.joining(" AND "));
        return transaction.list(
                """
                SELECT min(c.id)
                FROM unnest($2::text[], $3::text[], $4::text[], $5::int[], $6::int[])
                    WITH ORDINALITY AS wanted (name, slug, tags, timeout, grace, place)
                JOIN checks c ON c.project_id = $1 AND %s
                GROUP BY wanted.place"""
                        .formatted(conditions),
                row -> row.getLong(0),
                projectId,
                Columns.texts(wanted, CheckSettings::name),
                Columns.texts(wanted, CheckSettings::slug),
                Columns.texts(wanted, CheckSettings::tags),
                Columns.ints(wanted, settings -> settings.rules().timing().timeoutSeconds()),
                Columns.ints(wanted, settings -> settings.rules().timing().graceSeconds()));
    }

    /**
     * Creates or updates the checks. New ones get their ids in the order given. It fails with a {@link LimitException} if
     * the project has no room for them.
     */
    public Future<Saved> save(List<Draft> drafts) {
        return save(drafts, List.of());
    }

    /** The same for a caller that goes on to delete other checks, whose room these may take. */
    public Future<Saved> save(List<Draft> drafts, Collection<Long> deletedIds) {
        long monitors = drafts.stream()
                .filter(draft -> draft.settings().rules().monitor() != null)
                .count();
        ProjectLimits.Write write =
                new ProjectLimits.Write(drafts.stream().map(Draft::uuid).toList(), monitors, deletedIds);
        return ProjectLimits.requireRoom(transaction, projectId, write).compose(fits -> store(drafts));
    }

    private Future<Saved> store(List<Draft> drafts) {
        Map<CheckRules, String> encoded = new HashMap<>();
        return transaction
                .map(
                        """
                        WITH saved AS (
                            INSERT INTO checks AS c (
                                project_id, uuid, shard, unique_key, name, slug, tags, description, rules)
                            SELECT $1, uuid, shard, unique_key, name, slug, tags, description, rules::jsonb
                            FROM unnest(
                                $2::uuid[], $3::int[], $4::text[], $5::text[], $6::text[], $7::text[], $8::text[],
                                $9::text[]) AS d (uuid, shard, unique_key, name, slug, tags, description, rules)
                            ON CONFLICT (uuid) DO UPDATE
                            SET name = excluded.name, slug = excluded.slug, tags = excluded.tags,
                                description = excluded.description, rules = excluded.rules,
                                monitor_since = CASE WHEN c.rules -> 'monitor' IS DISTINCT FROM excluded.rules -> 'monitor'
                                                THEN now() ELSE c.monitor_since END
                            WHERE c.project_id = $1
                            RETURNING uuid, id),
                        states AS (
                            INSERT INTO check_states (check_id, project_id) SELECT id, $1 FROM saved
                            WHERE NOT EXISTS (SELECT FROM checks old WHERE old.id = saved.id OFFSET 0))
                        SELECT uuid, id FROM saved""",
                        row -> row.getUUID(0),
                        row -> row.getLong(1),
                        projectId,
                        Columns.uuids(drafts, Draft::uuid),
                        Columns.ints(drafts, draft -> installation.shardOf(draft.uuid())),
                        Columns.texts(drafts, draft -> UniqueKey.of(draft.uuid())),
                        Columns.texts(drafts, draft -> draft.settings().name()),
                        Columns.texts(drafts, draft -> draft.settings().slug()),
                        Columns.texts(drafts, draft -> draft.settings().tags()),
                        Columns.texts(drafts, draft -> draft.settings().description()),
                        Columns.texts(
                                drafts,
                                draft ->
                                        encoded.computeIfAbsent(draft.settings().rules(), RulesFormat::encode)))
                .compose(ids -> assignChannels(drafts, ids)
                        .compose(assigned -> Changes.add(transaction, ids.values(), Changes.Kind.SAVE))
                        .map(changes -> new Saved(ids, changes)));
    }

    /** Makes all of the project's checks as old as a history that is written for them. */
    public Future<Void> backdate(long createdMs) {
        return transaction.execute(
                "UPDATE checks SET created_at = to_timestamp($2::bigint / 1000) WHERE project_id = $1",
                projectId,
                createdMs);
    }

    public Future<Changes.Waiting> pause(Collection<Long> checkIds, long untilMs) {
        // A snooze takes the place of a pause, and so lets polls begin again.
        return expectPolls(checkIds).compose(noted -> Changes.add(transaction, checkIds, Changes.Kind.PAUSE, untilMs));
    }

    public Future<Changes.Waiting> resume(Collection<Long> checkIds) {
        return expectPolls(checkIds).compose(noted -> Changes.add(transaction, checkIds, Changes.Kind.RESUME));
    }

    public Future<Changes.Waiting> delete(Collection<Long> checkIds) {
        return Dependencies.release(transaction, checkIds)
                .compose(dependants -> Changes.add(transaction, dependants, Changes.Kind.SAVE))
                .compose(released ->
                        Changes.add(transaction, checkIds, Changes.Kind.DELETE).map(released::and))
                .compose(changes -> transaction
                        .run("DELETE FROM checks WHERE id = ANY ($1)", (Object) checkIds.toArray(Long[]::new))
                        .map(changes));
    }

    private Future<?> expectPolls(Collection<Long> checkIds) {
        return transaction.run(
                "UPDATE checks SET monitor_since = now() WHERE id = ANY ($1) AND rules -> 'monitor' IS NOT NULL",
                (Object) checkIds.toArray(Long[]::new));
    }

    private Future<?> assignChannels(List<Draft> drafts, Map<UUID, Long> ids) {
        List<Long> reassigned = new ArrayList<>();
        List<Long> checkIds = new ArrayList<>();
        List<Long> channelIds = new ArrayList<>();
        for (Draft draft : drafts) {
            if (draft.channelIds() != null) {
                Long checkId = requireNonNull(ids.get(draft.uuid()));
                reassigned.add(checkId);
                checkIds.addAll(Collections.nCopies(draft.channelIds().size(), checkId));
                channelIds.addAll(draft.channelIds());
            }
        }
        if (reassigned.isEmpty()) {
            return Future.succeededFuture();
        }
        return transaction
                .run("DELETE FROM check_channels WHERE check_id = ANY ($1)", (Object) reassigned.toArray(Long[]::new))
                .compose(cleared -> transaction.run(
                        "INSERT INTO check_channels SELECT * FROM unnest($1::bigint[], $2::bigint[])",
                        checkIds.toArray(Long[]::new),
                        channelIds.toArray(Long[]::new)));
    }
}
