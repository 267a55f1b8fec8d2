package io.pingwheel.app.command;

import io.pingwheel.app.client.ApiClient;
import io.pingwheel.app.client.InputFile;
import io.pingwheel.app.process.StartException;
import io.pingwheel.core.Durations;
import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.pingwheel.core.config.Variables;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pingwheel apply}. */
@Command(
        name = "apply",
        description = "Shows how a project differs from a file, and then makes it match: wholly or not at all.")
public final class ApplyCommand extends ApiCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "YAML as export prints it, or - for standard input.")
    private String file = "";

    @Option(names = "--dry-run", description = "Only shows the difference.")
    private boolean dryRun;

    @Option(names = "--prune", description = "Also deletes what the file's sections do not list.")
    private boolean prune;

    @Option(names = "--wait", paramLabel = "DURATION", description = "Waits this long for a server that is starting.")
    private String patience = "0";

    @Override
    public Integer call() throws InterruptedException {
        String text = InputFile.read(file);
        JsonObject variables = new JsonObject();
        Variables.namedIn(text).stream()
                .filter(System.getenv()::containsKey)
                .forEach(name -> variables.put(name, System.getenv(name)));
        JsonObject request = new JsonObject()
                .put("yaml", text)
                .put("file", Text.end(InputFile.place(file).file(), 200))
                .put("variables", variables)
                .put("prune", prune);
        ApiClient api = client();
        api.awaitReady(Duration.ofSeconds(Durations.parseSeconds(patience)
                .orElseThrow(() -> new StartException("--wait must be a duration, such as 90s or 5m"))));

        JsonObject plan = api.post("apply", request.put("dry_run", true));
        out().printf("%s", plan.getString("text"));
        int count = plan.getJsonArray("changes").size();
        if (count == 0) {
            out().println("No changes.");
        } else if (dryRun) {
            out().println(Words.count(count, "change") + " to make. This was a dry run: nothing was changed.");
        } else {
            JsonObject done = api.post("apply", request.put("dry_run", false));
            if (!done.getString("text").equals(plan.getString("text"))) {
                out().printf("The project changed meanwhile. This is what was done:%n%s", done.getString("text"));
            }
            out().println("Made " + Words.count(done.getJsonArray("changes").size(), "change") + ".");
        }
        return 0;
    }
}
