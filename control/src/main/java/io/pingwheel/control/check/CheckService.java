package io.pingwheel.control.check;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.control.change.ProjectChanges.Transaction;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.edit.CheckWriter;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads and changes the checks of a project. A read shows every ping and change that was acknowledged before it, and a
 * change answers with the check as it then is.
 */
public final class CheckService {
    public static final AuditAction CREATED = new AuditAction("Created the check");
    public static final AuditAction CHANGED = new AuditAction("Changed the check");
    public static final AuditAction ZONE_CHANGED = new AuditAction("Changed the time zone of the check");

    private static final int NAMES_AUDITED_MAX = 10;

    private final ProjectChanges changes;
    private final Freshness freshness;
    private final InstantSource clock;
    private final AddressGuard guard;
    private final CheckReader reader;

    /** A check after an upsert, which may have found it instead of creating it. */
    public record Upserted(Check check, boolean created) {}

    private record Written(List<UpsertPlan.Step> steps, CheckWriter.Saved saved) {
        Changed<Written> loggedAs(AuditAction action, String target) {
            return new Changed<>(this, action, target, saved.changes());
        }
    }

    public CheckService(ControlContext context) {
        changes = context.changes();
        freshness = context.freshness();
        clock = context.clock();
        guard = context.options().notifier().guard();
        reader = new CheckReader(context.database());
    }

    /** What the dashboard calls a check. */
    public static String displayName(CheckSettings settings) {
        return Stream.of(settings.name(), settings.slug())
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("Unnamed check");
    }

    /** Does not wait for the evaluator, so the settings are current but the state may lack the last pings. */
    public Future<Check> stored(long projectId, UUID uuid) {
        return owned(reader, projectId, uuid);
    }

    private Future<Check> get(long projectId, UUID uuid) {
        return freshness.awaitCheck(uuid).compose(fresh -> stored(projectId, uuid));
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

    /** Creates a check, or changes the one that the edit finds by its unique fields. */
    public Future<Upserted> upsert(Caller caller, CheckEdit edit) {
        return changes.make(caller, tx -> write(tx, List.of(edit)).map(written -> {
                    UpsertPlan.Step step = written.steps().get(0);
                    return written.loggedAs(
                            step.created() ? CREATED : CHANGED,
                            target(caller, step.draft().settings()));
                }))
                .compose(this::readBack)
                .map(results -> results.get(0));
    }

    /** Carries out all of the edits or none. */
    public Future<List<Upserted>> upsertAll(Caller caller, List<CheckEdit> edits) {
        AuditAction action = new AuditAction("Saved " + Words.count(edits.size(), "check"));
        return changes.make(caller, tx -> write(tx, edits).map(written -> written.loggedAs(action, "")))
                .compose(this::readBack);
    }

    /** The edit is read only once the check has been found, since a missing check is reported before a bad request. */
    public Future<Check> update(Caller caller, UUID uuid, Supplier<CheckEdit> parse) {
        return update(caller, uuid, CHANGED, parse);
    }

    public Future<Check> changeZone(Caller caller, UUID uuid, ZoneId zone) {
        return update(caller, uuid, ZONE_CHANGED, () -> CheckEdit.of(CheckFields.TZ, zone));
    }

    private Future<Check> update(Caller caller, UUID uuid, AuditAction action, Supplier<CheckEdit> parse) {
        Future<Check> changed = change(caller, uuid, (tx, check) -> {
            CheckEdit edit = parse.get().requireAllowed(guard);
            CheckWriter.Draft old = new CheckWriter.Draft(uuid, check.settings(), null);
            return Channels.list(tx.sql(), tx.projectId())
                    .map(channels -> UpsertPlan.edited(old, edit, channels))
                    .compose(draft -> save(tx, List.of(draft))
                            .map(saved ->
                                    new Changed<>(check, action, target(caller, draft.settings()), saved.changes())));
        });
        return changed.compose(before -> stored(caller.projectId(), uuid));
    }

    public Future<Check> pause(Caller caller, UUID uuid, CheckOperation.Pause pause) {
        return apply(caller, uuid, pause).compose(before -> stored(caller.projectId(), uuid));
    }

    /** The last pings are applied first, since one of them may have ended the pause. */
    public Future<Check> resume(Caller caller, UUID uuid) {
        return freshness
                .awaitCheck(uuid)
                .compose(fresh -> apply(caller, uuid, new CheckOperation.Resume()))
                .compose(before -> stored(caller.projectId(), uuid));
    }

    /** Gives the check as it was. Its last pings are applied first, so that an alert of theirs still goes out. */
    public Future<Check> delete(Caller caller, UUID uuid) {
        return freshness.awaitCheck(uuid).compose(fresh -> apply(caller, uuid, new CheckOperation.Delete()));
    }

    /** Gives the number of checks changed. Those that are gone, or that are another project's, are left out. */
    public Future<Integer> applyToAll(Caller caller, List<Long> ids, CheckOperation operation) {
        return freshness.awaitAll().compose(fresh -> changes.make(caller, tx -> writeAll(tx, caller, ids, operation)));
    }

    private static Future<Changed<Integer>> writeAll(
            Transaction tx, Caller caller, List<Long> ids, CheckOperation operation) {
        return new CheckReader(tx.sql()).byIds(ids).compose(found -> {
            List<Check> checks = found.stream()
                    .filter(check -> check.projectId() == tx.projectId())
                    .toList();
            AuditAction action = operation.onChecks(checks.size());
            return operation
                    .write(tx.checks(), checks)
                    .map(waiting -> new Changed<>(checks.size(), action, target(caller, checks), waiting));
        });
    }

    /** Gives the check as it was before. */
    private Future<Check> apply(Caller caller, UUID uuid, CheckOperation operation) {
        return change(caller, uuid, (tx, check) -> {
            operation.requirePossible(check, clock.millis());
            String target = target(caller, check.settings());
            return operation
                    .write(tx.checks(), List.of(check))
                    .map(waiting -> new Changed<>(check, operation.onOneCheck(), target, waiting));
        });
    }

    /** Reads the check under the project's lock, and hands it to the work. */
    private Future<Check> change(
            Caller caller, UUID uuid, BiFunction<Transaction, Check, Future<Changed<Check>>> work) {
        return changes.make(caller, tx -> owned(new CheckReader(tx.sql()), tx.projectId(), uuid)
                .compose(check -> work.apply(tx, check)));
    }

    /** The audit log names a check as the caller saw it, and the API shows a blank name as it is. */
    private static String target(Caller caller, CheckSettings settings) {
        return caller.via() == Caller.Via.API ? settings.name() : displayName(settings);
    }

    private static String target(Caller caller, List<Check> checks) {
        return checks.stream()
                .limit(NAMES_AUDITED_MAX)
                .map(check -> target(caller, check.settings()))
                .collect(Collectors.joining(", ", "", checks.size() > NAMES_AUDITED_MAX ? ", …" : ""));
    }

    private Future<Written> write(Transaction tx, List<CheckEdit> edits) {
        return UpsertPlan.load(tx, edits).compose(plan -> {
            List<UpsertPlan.Step> steps = BulkErrors.mapEach(edits, edit -> plan.add(edit.requireAllowed(guard)));
            return save(tx, plan.drafts()).map(saved -> new Written(steps, saved));
        });
    }

    private static Future<CheckWriter.Saved> save(Transaction tx, List<CheckWriter.Draft> drafts) {
        List<UUID> dependants = drafts.stream()
                .filter(draft -> draft.settings().rules().tuning().dependsOn() != null)
                .map(CheckWriter.Draft::uuid)
                .toList();
        return tx.checks().save(drafts).recover(Refusal::refuseAtLimit).compose(saved -> Dependencies.findFault(
                        tx.sql(), tx.projectId(), dependants)
                .compose(fault ->
                        fault.isEmpty() ? Future.succeededFuture(saved) : Future.failedFuture(refusal(fault.get()))));
    }

    private static Refusal refusal(Dependencies.Fault fault) {
        return Refusal.invalid(
                "depends_on",
                switch (fault) {
                    case NO_SUCH_PARENT -> "is not a check of this project";
                    case CYCLE -> "would make a cycle";
                    case TOO_DEEP -> "would make a chain of more than " + Dependencies.DEPTH_MAX + " checks";
                });
    }

    /** The checks as they now are, in the order of the edits. */
    private Future<List<Upserted>> readBack(Written written) {
        return reader.byIds(written.saved().ids().values()).map(checks -> {
            if (checks.size() < written.saved().ids().size()) {
                throw new Refusal(Refusal.Kind.CONFLICT, "a check was saved and then deleted");
            }
            Map<UUID, Check> byUuid = checks.stream().collect(Collectors.toMap(Check::uuid, check -> check));
            return written.steps().stream()
                    .map(step -> new Upserted(
                            Objects.requireNonNull(byUuid.get(step.draft().uuid())), step.created()))
                    .toList();
        });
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
