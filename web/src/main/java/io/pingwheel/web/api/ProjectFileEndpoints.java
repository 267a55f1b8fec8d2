package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.projectfile.PlannedChange;
import io.pingwheel.control.projectfile.ProjectFile;
import io.pingwheel.control.projectfile.ProjectFileService;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The API's routes {@code export} and {@code apply}. */
public final class ProjectFileEndpoints {
    private static final int BODY_BYTES_MAX = 32 * 1024 * 1024;
    private static final int FILE_NAME_LENGTH_MAX = 200;

    private final ProjectFileService files;

    public ProjectFileEndpoints(Control control) {
        files = control.projectFiles();
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("export", Access.READ_WRITE, call -> files.export(call.projectId())
                        .compose(yaml -> call.reply(JsonObject.of("yaml", yaml)))),
                Endpoint.post("apply", this::apply).withBodyBytesMax(BODY_BYTES_MAX));
    }

    private Future<Void> apply(ApiCall call) {
        JsonFields fields = new JsonFields(call.body());
        boolean dryRun = fields.flag("dry_run").orElse(false);
        return call.http()
                .vertx()
                .executeBlocking(() -> parse(fields), false)
                .compose(file -> files.apply(call.caller(), file, dryRun))
                .recover(failure -> Future.failedFuture(
                        failure instanceof ConfigException
                                ? new Refusal(Refusal.Kind.MALFORMED, String.valueOf(failure.getMessage()))
                                : failure))
                .compose(changes -> call.reply(JsonObject.of(
                        "changes",
                                changes.stream().map(ProjectFileEndpoints::json).toList(),
                        "text", changes.stream().map(PlannedChange::text).collect(Collectors.joining()))));
    }

    private static JsonObject json(PlannedChange change) {
        return JsonObject.of(
                "action",
                Columns.name(change.action()),
                "section",
                change.section().key(),
                "name",
                change.name());
    }

    private static ProjectFile parse(JsonFields fields) {
        Map<String, String> variables = new HashMap<>();
        fields.object("variables").ifPresent(given -> given.fieldNames()
                .forEach(name -> variables.put(
                        name, new JsonFields(given).text(name, BODY_BYTES_MAX).orElseThrow())));
        return ProjectFile.parse(
                fields.text("yaml", BODY_BYTES_MAX).orElseThrow(() -> Refusal.invalid("yaml", "is required")),
                fields.text("file", FILE_NAME_LENGTH_MAX).orElse("yaml"),
                variables,
                fields.flag("prune").orElse(false));
    }
}
