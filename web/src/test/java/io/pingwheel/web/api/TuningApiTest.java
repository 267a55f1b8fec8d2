package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.CheckHistories;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Crowd;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningApiTest {
    private final TestSite server = TestSite.shared();
    private final TestSite.Project project = server.newProject();
    private final Client client = project.client();
    private final Receiver receiver = new Receiver();
    private final String channel = client.createWebhook(receiver.url());

    @AfterEach
    void stop() {
        client.delete("channels/" + channel);
        receiver.close();
    }

    @Test
    void fieldsAreShownWhenSetAndUnsetByNull() {
        JsonObject set = new JsonObject(
                        """
                {"failure_threshold": 2, "recovery_threshold": 3, "run_timeout": 90, "max_duration": 60, "min_duration": 5,
                 "success_exit_codes": [3, 24], "early_tolerance": 30, "remind_every": 3600, "history": 1000,
                 "expect_first_ping": true}""")
                .put("depends_on", client.createCheck("{}"));
        String check = client.api("POST", "checks/", set.copy().put("schedule", "@daily"))
                .expect(201)
                .json()
                .getString("uuid");
        assertThat(client.check(check).getMap()).containsAllEntriesOf(set.getMap());
        assertThat(client.withKey(project.readKey()).get("checks/").text()).doesNotContain(set.getString("depends_on"));

        JsonObject unset = new JsonObject();
        set.fieldNames().forEach(unset::putNull);

        assertThat(client.api("POST", "checks/" + check, unset)
                        .expect(200)
                        .json()
                        .fieldNames())
                .doesNotContainAnyElementsOf(set.fieldNames());
    }

    @Test
    void contradictionWithAStoredFieldNamesBoth() {
        String check = client.createCheck("{'max_duration': 10}");

        assertThat(client.post("checks/" + check, "{'min_duration': 20}")
                        .expect(400)
                        .text())
                .contains("min_duration", "max_duration");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void thresholdGivesOneAlertAndMissedRunsAreEvents() {
        String check = client.createCheck(
                "{'name': 'Backup', 'timeout': 1, 'grace': 0, 'failure_threshold': 3, 'channels': '*'}");
        client.ping(check + "/1");

        assertThat(receiver.awaitAccepted(1).get(0).json().getString("message"))
                .contains("3 failed or missed runs in a row");
        assertThat(client.get("checks/" + check + "/events").list("events"))
                .extracting(event -> event.getString("type"))
                .endsWith("missed", "missed", "fail");
        assertThat(client.get("checks/" + check + "/flips/").list("flips")).hasSize(1);
        assertThat(client.pings(check)).hasSize(1);
    }

    @Test
    void slowRunAlertsAndLeavesTheCheckUp() {
        String check = client.createCheck(
                "{'name': 'Backup', 'max_duration': 60, 'success_exit_codes': [24], 'channels': '*'}");

        client.ping(check + "/24?duration=61000");

        assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.slow Backup");
        assertThat(client.status(check)).isEqualTo("up");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void checkThatExpectsItsFirstPingAlertsWithoutOneAndAgainAfterAResumption() {
        String check = client.createCheck(
                "{'name': 'Typo', 'timeout': 1, 'grace': 0, 'expect_first_ping': true, 'channels': '*'}");
        assertThat(receiver.awaitAccepted(1).get(0).json().getString("message")).contains("A ping was due at");
        client.post("checks/" + check + "/pause", "{}").expect(200);
        client.post("checks/" + check + "/resume", "{}").expect(200);
        receiver.awaitAccepted(2);
        assertThat(receiver.summaries()).containsExactly("check.down Typo", "check.down Typo");
    }

    @Test
    void startThatArrivesAfterItsEndOpensNoRun() {
        String check = client.createCheck("{}");
        String run = "?rid=" + UUID.randomUUID();
        client.ping(check + run);
        client.ping(check + "/start" + run);
        assertThat(client.check(check).getMap()).containsEntry("started", false).containsEntry("n_pings", 2);
    }

    @Test
    void checkWhoseScheduleHasNoTimeLeftSaysSo() {
        String check = client.createCheck("{'schedule': '2001-01-01 03:00'}");
        client.ping(check);
        assertThat(client.check(check).getMap()).containsEntry("schedule_ended", true);
        assertThat(client.post("checks/" + check, "{'schedule': '03:00'}")
                        .expect(200)
                        .json()
                        .fieldNames())
                .doesNotContain("schedule_ended");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void reminderSaysThatItIsOne() {
        client.ping(client.createCheck("{'name': 'Backup', 'remind_every': 1, 'channels': '*'}") + "/fail");

        assertThat(receiver.awaitAccepted(2).get(1).json().getString("message"))
                .startsWith("Backup is still down. This is a reminder");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void dependantsThatFallDueWithTheirParentAreNamedHeldAndThenReleased() {
        String schedule = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss")
                .format(LocalDateTime.now(ZoneOffset.UTC).plusSeconds(5));
        String common = "{'schedule': '" + schedule + "', 'grace': 0, 'channels': '*', ";
        String parent = client.createCheck(common + "'name': 'Network'}");
        List<String> dependants = client.createChecks(30, "job ", common + "'depends_on': '" + parent + "'}");
        client.ping(parent);
        Crowd.ping(client, dependants);

        assertThat(receiver.awaitAccepted(1).get(0).json().getString("message"))
                .startsWith("Network is down")
                .contains("held: job ", " and 20 more.");
        Waits.sleep(2500);
        assertThat(client.check(dependants.get(0)).getMap())
                .containsEntry("status", "down")
                .containsEntry("alert_held", true);
        Crowd.ping(client, dependants.subList(1, 30));
        client.ping(parent);

        receiver.awaitAccepted(3);
        assertThat(receiver.summaries())
                .containsExactlyInAnyOrder("check.down Network", "check.up Network", "check.down job 0");
    }

    @Test
    void dependantOfAHealthyOrDeletedParentAlerts() {
        String healthy = client.createCheck("{}");
        String deleted = client.createCheck("{}");
        String orphan = client.createCheck("{'name': 'Orphan', 'channels': '*', 'depends_on': '" + deleted + "'}");
        client.ping(deleted + "/fail");
        client.ping(orphan + "/fail");

        client.ping(
                client.createCheck("{'name': 'Child', 'channels': '*', 'depends_on': '" + healthy + "'}") + "/fail");
        assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down Child");
        client.delete("checks/" + deleted).expect(200);

        assertThat(receiver.awaitAccepted(2).get(1).summary()).isEqualTo("check.down Orphan");
        assertThat(client.check(orphan).fieldNames()).doesNotContain("depends_on");
    }

    @Test
    void cycleAndForeignParentAreRefused() {
        String first = client.createCheck("{}");
        String third =
                client.createCheck("{'depends_on': '" + client.createCheck("{'depends_on': '" + first + "'}") + "'}");
        String foreign = server.newProject().client().createCheck("{}");

        assertThat(client.post("checks/" + first, "{'depends_on': '" + third + "'}")
                        .expect(400)
                        .text())
                .contains("depends_on would make a cycle");
        assertThat(client.post("checks/" + first, "{'depends_on': '" + first + "'}")
                        .expect(400)
                        .text())
                .contains("cycle");
        assertThat(client.post("checks/", "{'depends_on': '" + foreign + "'}")
                        .expect(400)
                        .text())
                .contains("not a check of this project");
        assertThat(client.check(first).fieldNames()).doesNotContain("depends_on");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void snoozeEndsByItself() {
        String check = client.createCheck("{}");
        client.ping(check);
        client.post("checks/" + check + "/pause", "{'until': '2001-01-01'}").expect(400);

        JsonObject snoozed = client.post(
                        "checks/" + check + "/pause",
                        "{'until': '" + Instant.now().plusSeconds(4) + "'}")
                .expect(200)
                .json();

        assertThat(snoozed.getMap()).containsEntry("status", "paused").containsKey("paused_until");
        Waits.until(() -> assertThat(client.status(check)).isEqualTo("up"));
    }

    @Test
    void windowHoldsOnlyItsTagAndDeletingItReleasesTheAlert() {
        String covered = client.createCheck("{'name': 'Covered', 'tags': 'db', 'channels': '*'}");
        String other = client.createCheck("{'name': 'Other', 'tags': 'web', 'channels': '*'}");
        JsonObject window = client.post("maintenance/", "{'tag': 'db', 'schedule': '* * * * *', 'duration': 3600}")
                .expect(201)
                .json();
        client.ping(covered + "/fail");
        assertThat(client.check(covered).getBoolean("alert_held")).isTrue();
        client.ping(other + "/fail");
        receiver.awaitAccepted(1);

        client.delete("maintenance/" + window.getString("id")).expect(200);

        receiver.awaitAccepted(2);
        assertThat(receiver.summaries()).containsExactly("check.down Other", "check.down Covered");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void checkStillFailingAlertsWhenItsWindowEnds() {
        String check = client.createCheck("{'channels': '*'}");
        JsonObject window = client.post("maintenance/", "{'check': '" + check + "', 'duration': 3}")
                .expect(201)
                .json();

        client.ping(check + "/fail");

        assertThat(receiver.awaitAccepted(1).get(0).atMs())
                .isGreaterThanOrEqualTo(OffsetDateTime.parse(window.getString("end"))
                        .toInstant()
                        .toEpochMilli());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            {}                                                | needs an end or a duration
            {'start': '2030-01-02', 'end': '2030-01-01'}      | end must be after start
            {'schedule': '@daily'}                            | needs a duration
            {'schedule': '@daily', 'end': '2030-01-01'}       | schedule cannot be combined with start or end
            {'duration': 5, 'tag': 'a', 'check': 'b'}         | tag and check cannot be combined
            {'end': 'tomorrow'}                               | end is not a time
            """)
    void badWindowNamesItsFields(String body, String error) {
        assertThat(client.post("maintenance/", body).expect(400).text()).contains(error);
    }

    @Test
    void jobDeclaresItsCheckOnItsFirstPingOnly() {
        String url =
                "/ping/" + project.pingKey() + "/backup?create=1&schedule=0+3+*+*+*&tz=Europe/Kiev&tags=db,prod&grace=";
        client.fetch(url + "90").expect(201);
        client.fetch(url + "5").expect(200);

        assertThat(client.get("checks/").list("checks").get(0).getMap())
                .containsAllEntriesOf(Map.of(
                        "schedule", "0 3 * * *", "tz", "Europe/Kyiv", "tags", "db prod", "grace", 90, "n_pings", 2));
    }

    @Test
    void historyKeepsItsNumberOfPingsAndTheLatestFailures() {
        String check = client.createCheck("{'history': 150}");
        IntStream.rangeClosed(1, 12).forEach(n -> client.ping(check + "/fail", "failure " + n));
        Crowd.ping(client, Collections.nCopies(300, check));

        assertThat(client.pings(check))
                .extracting(ping -> ping.getInteger("n"))
                .isEqualTo(IntStream.range(0, 160)
                        .mapToObj(age -> age < 150 ? 312 - age : 162 - age)
                        .toList());
        assertThat(client.get("checks/" + check + "/pings/3/body").text()).isEqualTo("failure 3");
        client.get("checks/" + check + "/pings/2/body").expect(404);
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void alertAndApiNameTheZoneThatWouldFit() {
        String check = client.createCheck("{'schedule': '0 9 * * *', 'channels': '*'}");
        CheckHistories.runAtMidnightThrice(server, client, check);

        assertThat(client.check(check).getJsonObject("schedule_hint").getMap())
                .containsEntry("tz", "Asia/Tokyo")
                .containsEntry("offset", -32_393);
        String soon = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss")
                .format(LocalDateTime.now(ZoneOffset.UTC).plusSeconds(2));
        client.post("checks/" + check, "{'grace': 0, 'schedule': '09:00\\n" + soon + "'}")
                .expect(200);
        assertThat(receiver.awaitAccepted(1).get(0).json().getString("message"))
                .contains("9 hours before", "in the zone Asia/Tokyo");
    }
}
