package io.pingwheel.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.ServerProcess;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.control.account.Totp;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.RunningFolder;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes a release's fixture with that release's own jar, in {@code target/release}. Its name keeps it out of {@code mvn
 * verify}; docs/releases.md has the command.
 *
 * <p>Everything is entered as a user would, and nothing by SQL. The evaluator and the notifier run in a second process,
 * which is killed before the last pings, so that those stay in the streams.
 */
class FixtureMaker {
    private static final long SILENCE_THAT_BLINDS_MS = 4000;

    private final Providers providers = new Providers();
    private final JsonObject facts = new JsonObject();

    @TempDir
    Path folder;

    @Test
    void make() throws IOException {
        assertThat(System.getProperty("pingwheel.jar"))
                .as("the release's jar, given as -Dpingwheel.jar")
                .isNotNull();
        Path backup = Files.createDirectories(Releases.DRAFT)
                .resolve(ReleasedInstallation.BACKUP)
                .toAbsolutePath();
        try (providers) {
            fillAndBackUp(backup);
            // What the release itself says of its backup is what later ones have to say.
            Map<Setting, String> restored = flags("restored", "ingest,evaluator,web");
            run(restored, "restore", backup.toString());
            try (ServerProcess server = ServerProcess.serve(folder, restored)) {
                facts.put("replies", StoredReplies.record(server.client()));
            }
        }
        Files.writeString(Releases.DRAFT.resolve(ReleasedInstallation.FACTS), facts.encodePrettily() + "\n");
    }

    private void fillAndBackUp(Path backup) {
        Map<Setting, String> flags = flags("data", "ingest,web");
        try (ServerProcess front = ServerProcess.serve(folder, flags)) {
            Client client = front.client();
            RunningFolder running = RunningFolder.find(folder.resolve("data")).orElseThrow();
            FixtureChecks checks = new FixtureChecks(client, providers);
            try (ServerProcess workers = ServerProcess.serve(folder, workerFlags(running))) {
                Map<String, String> channels = FixtureChannels.createAll(client, providers);
                // The installation's push key is made at its first use.
                client.post("channels/" + channels.get("webpush") + "/test", "").expect(200);
                checks.stageIncidents();
                checks.stageRules();
                stageUndelivered(client, checks);
                stageStatusPage(client, checks);
                stageAccount(front);

                front.signal("STOP");
                Waits.sleep(SILENCE_THAT_BLINDS_MS);
                front.signal("CONT");
                Waits.until(() -> assertThat(DatabaseClients.sql(running.databaseUrl(), "TABLE blind_windows"))
                        .isNotNull());
                workers.kill();
            }
            checks.stageStreamEntries();
            run(flags, "reset-password", ReleasedInstallation.OWNER);
            run(flags, "backup", backup.toString());
        }
    }

    private void stageUndelivered(Client client, FixtureChecks checks) {
        providers.refuse("waiting-hook", 503);
        providers.refuse("waiting-slack", 503);
        providers.refuse("gone-hook", 410);
        String waitingHook = createChannel(client, "webhook", "waiting-hook");
        String waitingSlack = createChannel(client, "slack", "waiting-slack");
        String goneHook = createChannel(client, "webhook", "gone-hook");
        checks.stageUndelivered();
        Waits.until(() -> {
            assertThat(client.get("channels/" + waitingHook).json().getMap()).containsEntry("waiting", 4);
            assertThat(client.get("channels/" + waitingSlack).json().getMap()).containsEntry("waiting", 4);
            assertThat(client.get("channels/" + goneHook).json().getMap()).containsEntry("given_up", 3);
        });
    }

    private String createChannel(Client client, String kind, String name) {
        JsonObject channel =
                JsonObject.of("kind", kind, "name", name, "config", JsonObject.of("url", providers.url(name)));
        return client.api("POST", "channels/", channel).expect(201).json().getString("id");
    }

    private static void stageStatusPage(Client client, FixtureChecks checks) {
        String logo = Base64.getEncoder()
                .encodeToString(client.fetch("/static/icon-192.png").expect(200).bytes());
        String page = client.post(
                        "status-pages/",
                        """
                        {'title': 'Example', 'description': 'Our jobs', 'tz': 'Europe/Riga', 'logo': '%s', 'checks': [
                         {'check': '%s', 'name': 'Backups'}, {'check': '%s', 'name': 'Exports'}]}"""
                                .formatted(logo, checks.uuid("tuned"), checks.uuid("down-told")))
                .expect(201)
                .json()
                .getString("id");
        String incidents = "status-pages/" + page + "/incidents/";
        client.post(incidents, "{'title': 'Slow disks', 'message': 'We are looking.'}")
                .expect(201);
        client.post(incidents + "1/updates", "{'status': 'resolved', 'message': 'They are replaced.'}")
                .expect(201);
        client.post(incidents, "{'title': 'Late exports', 'impact': 'major', 'message': 'We know why.'}")
                .expect(201);
        client.post(
                        "maintenance/",
                        "{'name': 'Sundays', 'tag': 'web', 'schedule': 'Sun 03:00', 'tz': 'Europe/Riga', 'duration': 1800}")
                .expect(201);
    }

    private void stageAccount(ServerProcess front) {
        Client client = front.client();
        Visitor owner = new Visitor(client);
        owner.post(
                        find("(/setup/\\S+)", front.output()),
                        "email",
                        ReleasedInstallation.OWNER,
                        "password",
                        Visitor.PASSWORD)
                .expect(303);
        String form = owner.get("/account/totp").expect(200).text();
        String secret = find("\\b((?:[A-Z2-7]{4} ?){8})", form).replace(" ", "");
        String sealed = find("name=\"sealed\" value=\"([^\"]+)\"", form);
        String code = Totp.code(secret, System.currentTimeMillis());
        owner.post("/account/totp", "sealed", sealed, "code", code, "current", Visitor.PASSWORD)
                .expect(303);
        facts.put("totp_secret", secret);
        owner.post("/account/reports", "period", "weekly").expect(303);
        String project = client.get("project/").json().getString("uuid");
        owner.post("/p/" + project + "/settings/members", "role", "member", "email", "teammate@example.org")
                .expect(303);
        new Visitor(client).post("/sign-in", "email", "outsider@example.org", "password", "a wrong password");
    }

    private Map<Setting, String> flags(String dataFolder, String roles) {
        Map<Setting, String> flags = TestServer.flags();
        flags.put(Setting.DATA_DIR, folder.resolve(dataFolder).toString());
        flags.put(Setting.ROLES, roles);
        return flags;
    }

    private Map<Setting, String> workerFlags(RunningFolder running) {
        Map<Setting, String> flags = flags("unused", "evaluator,notifier");
        flags.put(Setting.DATABASE_URL, running.databaseUrl());
        flags.put(Setting.REDIS_URL, running.redisUrl());
        flags.put(
                Setting.SECRET_KEY,
                DataFolder.findSecret(folder.resolve("data"), DataFolder.SECRET_KEY)
                        .orElseThrow());
        return flags;
    }

    private void run(Map<Setting, String> flags, String... arguments) {
        try (ServerProcess command = ServerProcess.launch(folder, flags, arguments)) {
            assertThat(command.awaitExit()).as(command.output()).isZero();
        }
    }

    private static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group(1);
    }
}
