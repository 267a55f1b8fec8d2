package io.pingwheel.control.check;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Check;
import io.pingwheel.store.Installation;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes several of a project's checks in one transaction. Each method gives the checks as they were. */
public final class BulkChanges {
    private final Database database;
    private final Installation installation;
    private final Freshness freshness;

    public BulkChanges(ControlContext context) {
        database = context.database();
        installation = context.backend().installation();
        freshness = context.freshness();
    }

    public Future<List<Check>> pause(long projectId, List<Long> ids) {
        return change(projectId, ids, (writer, checks) -> writer.pause(idsOf(checks), Millis.NONE));
    }

    public Future<List<Check>> resume(long projectId, List<Long> ids) {
        return change(projectId, ids, (writer, checks) -> writer.resume(idsOf(checks)));
    }

    public Future<List<Check>> delete(long projectId, List<Long> ids) {
        return change(projectId, ids, (writer, checks) -> writer.delete(idsOf(checks)));
    }

    public Future<List<Check>> addTags(long projectId, List<Long> ids, List<String> tags) {
        return retag(projectId, ids, old -> Stream.concat(old.stream(), tags.stream())
                .distinct());
    }

    public Future<List<Check>> removeTags(long projectId, List<Long> ids, List<String> tags) {
        return retag(projectId, ids, old -> old.stream().filter(tag -> !tags.contains(tag)));
    }

    private Future<List<Check>> retag(long projectId, List<Long> ids, Function<List<String>, Stream<String>> newTags) {
        return change(projectId, ids, (writer, checks) -> writer.save(checks.stream()
                        .map(check -> {
                            String tags =
                                    newTags.apply(check.settings().tagList()).collect(Collectors.joining(" "));
                            CheckEdit request = CheckEditReader.read(JsonObject.of("tags", tags), false);
                            return new CheckWriter.Draft(check.uuid(), request.applyTo(check.settings()), null);
                        })
                        .toList())
                .map(CheckWriter.Saved::changes));
    }

    /** Checks that are gone, or that are another project's, are left out. */
    private Future<List<Check>> change(
            long projectId, List<Long> ids, BiFunction<CheckWriter, List<Check>, Future<Changes.Waiting>> write) {
        return freshness
                .awaitAll()
                .compose(fresh -> database.transaction(
                        sql -> CheckWriter.lock(sql, installation, projectId).compose(writer -> new CheckReader(sql)
                                .byIds(ids)
                                .map(all -> all.stream()
                                        .filter(check -> check.projectId() == projectId)
                                        .toList())
                                .compose(checks ->
                                        write.apply(writer, checks).map(changes -> Map.entry(checks, changes))))))
                .compose(written -> freshness.awaitChanges(written.getValue()).map(written.getKey()));
    }

    private static List<Long> idsOf(List<Check> checks) {
        return checks.stream().map(Check::id).toList();
    }
}
