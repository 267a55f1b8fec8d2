package io.pingwheel.app.command;

import static io.pingwheel.app.command.OldInstallation.uuid;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.Cli;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.control.account.Totp;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportHealthchecksTest {
    private final TestDatabases databases = TestDatabases.fresh();
    private final Receiver alerts = new Receiver();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        alerts.close();
        databases.close();
    }

    @Test
    void sqliteComesOverBeforeTheFirstStartAndIsOnlyRead() throws Exception {
        Path source = sqlite();
        byte[] before = Files.readAllBytes(source);
        assertThat(importFrom(source.toString(), "--dry-run").ok())
                .containsPattern("Checks +4 +0 +0")
                .contains("dry run");

        String report = importFrom(source.toString(), "--old-secret-key", OldInstallation.SECRET_KEY)
                .ok();

        assertThat(report)
                .containsPattern("Users +2 +0 +1")
                .containsPattern("Channels +2 +0 +2")
                .containsPattern("Checks +4 +0 +0")
                .contains(
                        "'Board' (trello): Pingwheel has no such kind",
                        "'Chat' (telegram) is disabled",
                        "gone@example.org",
                        "not yet sent alerts for 1 change");
        assertThat(source).hasBinaryContent(before);
        try (TestServer server = TestServer.start(databases, Map.of())) {
            assertArrived(server);
        }
    }

    @Test
    void postgresComesIntoARunningServerAndASecondRunOnlyAddsTheKeys() throws Exception {
        try (TestDatabases source = TestDatabases.fresh();
                TestServer server = TestServer.start(databases, Map.of())) {
            OldInstallation.fill(source.jdbc(), false, alerts.url());
            assertThat(importFrom(source.databaseUrl()).ok()).contains("need a run with --old-secret-key");
            server.client().withKey(OldInstallation.API_KEY).get("checks/").expect(401);

            assertThat(importFrom(source.databaseUrl(), "--old-secret-key", OldInstallation.SECRET_KEY)
                            .ok())
                    .containsPattern("Checks +0 +4 +0")
                    .containsPattern("Users +0 +2 +1");

            assertArrived(server);
        }
    }

    @Test
    void hostedProjectComesOverWithItsUuidsAndItsKey() {
        TestServer.Project hosted = TestServer.shared().newProject();
        String check = hosted.client()
                .createCheck(
                        "{'name': 'Nightly', 'slug': 'nightly', " + "'schedule': '0 3 * * *', 'tz': 'Asia/Tokyo'}");
        hosted.client().createWebhook(alerts.url());
        hosted.client().ping(check);
        String url = hosted.client().site() + "/api/v3/checks/";
        assertThat(importFrom(url, "--api-key", hosted.readKey()).refusal()).contains("read-write key");

        assertThat(importFrom(url, "--api-key", hosted.client().apiKey(), "--old-ping-key", hosted.pingKey())
                        .ok())
                .contains("(webhook): the API does not tell its settings");

        try (TestServer server = TestServer.start(databases, Map.of())) {
            Client moved = server.client().withKey(hosted.client().apiKey());
            assertThat(moved.check(check).getMap())
                    .containsEntry("status", "up")
                    .containsEntry("next_ping", hosted.client().check(check).getString("next_ping"));
            moved.ping(hosted.pingKey() + "/nightly");
            assertThat(moved.pings(check))
                    .singleElement()
                    .extracting(ping -> ping.getLong("n"))
                    .isEqualTo(2L);

            server.query("INSERT INTO project_limits (project_id, checks_max) SELECT id, 1 FROM projects RETURNING 1");
            hosted.client().createCheck("{}");
            Cli again = importFrom(url, "--api-key", hosted.client().apiKey());
            assertThat(again.status()).isEqualTo(1);
            assertThat(again.err()).contains("limited to 1 check, and this would make 2");
            assertThat(moved.get("checks/").list("checks")).hasSize(1);
        }
    }

    @Test
    void sourceThatIsNoneIsNamed() throws IOException {
        assertThat(importFrom(folder.resolve("absent").toString()).refusal()).contains("absent is no file");
        assertThat(importFrom(Files.writeString(folder.resolve("notes"), "no database ".repeat(20))
                                .toString())
                        .refusal())
                .contains("cannot be read as the database of Healthchecks");
    }

    private void assertArrived(TestServer server) {
        Client api = server.client().withKey(OldInstallation.API_KEY);
        api.withKey(OldInstallation.API_KEY.replace('8', '9')).get("checks/").expect(401);
        assertThat(api.get("checks/").list("checks"))
                .extracting(check -> check.getString("status"))
                .containsExactly("up", "down", "grace", "down");
        api.withKey(OldInstallation.PLAIN_KEY).get("checks/").expect(200);
        api.fetch(OldInstallation.PROD_BADGE).expect(200);

        String backup = uuid(OldInstallation.BACKUP);
        assertThat(api.check(backup).getMap())
                .containsEntry("name", "Sauvegarde é")
                .containsEntry("tz", "Europe/Kyiv")
                .containsEntry("channels", uuid(201));
        for (int i = 0; i < 10; i++) {
            api.ping("old-ping-key-0123456789/backup");
        }
        assertThat(api.pings(backup))
                .extracting(ping -> ping.getLong("n"))
                .isEqualTo(
                        LongStream.iterate(1244, n -> n - 1).limit(100).boxed().toList());

        String broken = uuid(OldInstallation.BROKEN);
        assertThat(api.pings(broken).get(0).getMap())
                .containsEntry("type", "fail")
                .containsEntry("exit_status", 3)
                .containsEntry("remote_addr", "192.0.2.7");
        assertThat(api.get("checks/" + broken + "/pings/1/body").bytes()).containsExactly(0xff, 0);
        assertThat(api.get("checks/" + broken + "/flips/").expect(200).text()).containsOnlyOnce("timestamp");

        api.ping(backup + "/fail");
        assertThat(alerts.awaitAccepted(1))
                .as("the only alert")
                .extracting(Receiver.Received::body)
                .containsExactly("Sauvegarde é");
        assertPeopleSignIn(server);
    }

    private static void assertPeopleSignIn(TestServer server) {
        for (int time = 0; time < 2; time++) {
            Visitor member = new Visitor(server.client());
            member.post("/sign-in", "email", "member@example.org", "password", Visitor.PASSWORD)
                    .expect(303);
            member.get("/p/" + uuid(100) + "/checks/new").expect(200);
        }
        assertThat(server.query("SELECT password_hash FROM users " + "WHERE email = 'member@example.org'"))
                .asString()
                .startsWith("$argon2id$");
        Visitor owner = new Visitor(server.client());
        assertThat(owner.post("/sign-in", "email", "owner@example.org", "password", Visitor.PASSWORD)
                        .header("Location"))
                .startsWith("/sign-in/code");
        owner.post("/sign-in/code", "code", Totp.code(OldInstallation.TOTP, System.currentTimeMillis()))
                .expect(303);
        owner.get("/p/" + uuid(100) + "/channels").expect(200);
    }

    private Path sqlite() throws SQLException {
        Path file = folder.resolve("old hc?.sqlite");
        OldInstallation.fill(DriverManager.getConnection("jdbc:sqlite:" + file.toUri()), true, alerts.url());
        return file;
    }

    private Cli importFrom(String... arguments) {
        return Cli.run(Stream.of(
                        Stream.of("import", "healthchecks"),
                        Stream.of(arguments),
                        TestServer.flags(databases).entrySet().stream()
                                .map(flag -> flag.getKey().flag() + "=" + flag.getValue()))
                .flatMap(part -> part));
    }
}
