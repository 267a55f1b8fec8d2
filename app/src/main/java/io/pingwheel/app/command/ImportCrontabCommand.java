package io.pingwheel.app.command;

import io.pingwheel.app.client.ApiClient;
import io.pingwheel.app.client.InputFile;
import io.pingwheel.app.crontab.CronJob;
import io.pingwheel.app.crontab.Crontab;
import io.pingwheel.app.crontab.CrontabHost;
import io.pingwheel.app.process.StartException;
import io.pingwheel.core.Digests;
import io.pingwheel.core.Durations;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.config.Place;
import io.pingwheel.core.schedule.Zones;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pingwheel import crontab}. */
@Command(
        name = "crontab",
        description = "Creates a check for each job, and prints the crontab with pings added. It changes no file.")
final class ImportCrontabCommand extends ApiCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A crontab, or - for standard input.")
    private String file = "";

    @Option(names = "--system", description = "Each job names its user, as in /etc/crontab.")
    private boolean system;

    @Option(names = "--user", description = "No job does. Without either flag, the jobs must show which it is.")
    private boolean user;

    @Option(names = "--tz", paramLabel = "ZONE", description = "The time zone of the jobs' host. Default: this one's.")
    private String zoneName = ZoneId.systemDefault().getId();

    @Option(
            names = "--host",
            paramLabel = "NAME",
            description = "The jobs' host, which tags their checks and tells them from another's. Default: this one.")
    private @Nullable String host;

    @Option(
            names = "--grace",
            paramLabel = "DURATION",
            description = "How late a job may start, and how long it may run. Default: 1 hour.")
    private String grace = "1h";

    @Override
    public void run() {
        ApiClient api = client();
        List<String> lines = new ArrayList<>(InputFile.read(file).lines().toList());
        List<CronJob> jobs = new ArrayList<>();
        for (CronJob job : jobs(lines)) {
            job.obstacle(api.site() + "/ping/" + UUID.randomUUID())
                    .ifPresentOrElse(
                            reason -> err().println(job.place() + " is left as it is: " + reason), () -> jobs.add(job));
        }
        JsonArray checks =
                api.post("checks/bulk", JsonObject.of("checks", requests(jobs))).getJsonArray("checks");
        for (int i = 0; i < jobs.size(); i++) {
            lines.set(
                    jobs.get(i).place().line() - 1,
                    jobs.get(i).withPings(checks.getJsonObject(i).getString("ping_url")));
        }
        lines.forEach(out()::println);
        err().println(Words.count(jobs.size(), "job") + " got a check, which is watched from its "
                + "first ping. Install the printed crontab.");
    }

    private List<CronJob> jobs(List<String> lines) {
        if (system && user) {
            throw new StartException("give --system or --user, not both");
        }
        ZoneId zone = Zones.find(zoneName)
                .orElseThrow(() -> new StartException("--tz must be a time zone such as Europe/Riga, not " + zoneName));
        Place place = InputFile.place(file);
        Crontab.Form form = user ? Crontab.Form.USER : Crontab.Form.SYSTEM;
        if (!user && !system && !Path.of(file).toAbsolutePath().toString().matches(".*/(etc/crontab|cron\\.d/[^/]+)")) {
            form = Crontab.guessForm(
                            Crontab.jobs(lines, place, Crontab.Form.USER, zone),
                            CrontabHost::hasUser,
                            CrontabHost::hasProgram)
                    .orElseThrow(() -> place.mistake(
                            "each job's first word may be a user or " + "a program; say which by --system or --user"));
        }
        return Crontab.jobs(lines, place, form, zone);
    }

    /** The slug follows from the host and the line, so a second run finds the same checks. */
    private JsonArray requests(List<CronJob> jobs) {
        long graceSeconds = Durations.parseSeconds(grace)
                .filter(seconds -> seconds <= Timing.SECONDS_MAX)
                .orElseThrow(
                        () -> new StartException("--grace must be a duration of up to a year, such as 90s or 1h30m"));
        String hostName =
                Objects.requireNonNullElseGet(host, CrontabHost::name).strip().replaceAll("\\s+", "-");
        Map<String, Integer> seen = new HashMap<>();
        JsonArray requests = new JsonArray();
        for (CronJob job : jobs) {
            String identity = String.join(
                    "\n", hostName, job.user(), job.schedule(), job.command().strip(), job.input());
            String slug = "cron-"
                    + HexFormat.of().formatHex(Digests.sha256(identity + seen.merge(identity, 1, Integer::sum)), 0, 6);
            requests.add(new JsonObject()
                    .put("name", job.name())
                    .put("slug", slug)
                    .put("tags", ("cron " + hostName).strip())
                    .put("schedule", job.schedule())
                    .put("tz", job.zone().getId())
                    .put("grace", graceSeconds)
                    .put("channels", "*")
                    .put("unique", JsonArray.of("slug")));
        }
        return requests;
    }
}
