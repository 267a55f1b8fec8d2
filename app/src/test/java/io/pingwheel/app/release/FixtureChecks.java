package io.pingwheel.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** Brings the fixture's checks into their states, through the API. {@link ReleasedInstallation} lists them. */
final class FixtureChecks {
    /** A check with this schedule is not due on any day on which the tests run. */
    private static final String FAR_OFF = "'schedule': '2070-01-01 03:00'";

    private static final String PAGED = "'channels': 'pd,webhook'";
    private static final String DAILY = "'timeout': 86400";

    private final Client client;
    private final Providers providers;
    private final Map<String, String> uuids = new HashMap<>();

    FixtureChecks(Client client, Providers providers) {
        this.client = client;
        this.providers = providers;
    }

    String uuid(String slug) {
        return uuids.get(slug);
    }

    void stageIncidents() {
        createUp("down-told", DAILY, PAGED);
        failAndTell("down-told");

        createUp("down-in-maintenance", DAILY, PAGED);
        client.post(
                        "maintenance/",
                        "{'name': 'Long', 'check': '%s', 'start': '2020-01-01T00:00:00Z', 'end': '2099-01-01T00:00:00Z'}"
                                .formatted(uuid("down-in-maintenance")))
                .expect(201);
        failAndHold("down-in-maintenance");

        // The child's last success comes before its parent's fall, or the parent would not explain its failure.
        createUp("down-parent", DAILY, PAGED);
        createUp("down-under-parent", DAILY, PAGED, "'depends_on': '" + uuid("down-parent") + "'");
        failAndTell("down-parent");
        failAndHold("down-under-parent");

        createUp("told-then-paused", DAILY, PAGED);
        failAndTell("told-then-paused");
        client.post("checks/" + uuid("told-then-paused") + "/pause", "").expect(200);

        createUp("told-then-snoozed", DAILY, PAGED);
        failAndTell("told-then-snoozed");
        snooze("told-then-snoozed");

        createUp("up-snoozed", FAR_OFF, PAGED);
        snooze("up-snoozed");

        createUp("failed-in-snooze", DAILY, PAGED);
        snooze("failed-in-snooze");
        client.ping(uuid("failed-in-snooze") + "/fail", "failed while snoozed");
    }

    /** Checks that between them use every rule, and a log that has been paged. */
    void stageRules() {
        createUp(
                "tuned",
                FAR_OFF,
                """
                'tz': 'Europe/Riga', 'grace': 120, 'tags': 'prod db', 'desc': 'Tab\\tand ü ☕', 'failure_threshold': 3,
                'recovery_threshold': 2, 'run_timeout': 7200, 'max_duration': 3600, 'success_exit_codes': [24],
                'early_tolerance': 60, 'remind_every': 86400, 'history': 15""");
        String tuned = uuid("tuned");
        client.ping(tuned + "/3", "the failure that is kept");
        for (int run = 1; run <= 15; run++) {
            String rid = "?rid=" + UUID.randomUUID();
            client.ping(tuned + "/start" + rid);
            client.ping(tuned + "/24" + rid, "run " + run);
        }
        client.ping(tuned + "/fail", "one failure of three");

        create(
                "keywords",
                """
                'start_kw': 'BEGIN', 'success_kw': 'OK', 'failure_kw': 'ERROR', 'filter_subject': true, 'filter_body': true,
                'filter_http_body': true, 'filter_default_fail': true, 'methods': 'POST', 'manual_resume': true,
                'min_duration': 5, 'channels': '*'""");
        client.ping(uuid("keywords"));

        create(
                "monitored",
                "'monitor': {'url': '" + providers.url("monitor") + "', 'interval': 86400, 'contains': 'ok',"
                        + " 'statuses': [200, '3xx'], 'timeout': 20}");
        Waits.until(() -> assertThat(client.status(uuid("monitored"))).isEqualTo("up"));
        client.post("checks/" + uuid("monitored") + "/pause", "").expect(200);
    }

    /** Leaves down, up and slow for the channels that refuse them, and down and up for the one that is gone. */
    void stageUndelivered() {
        create("undelivered", FAR_OFF, "'max_duration': 1", "'channels': 'waiting-hook,waiting-slack,gone-hook'");
        create("dependant", "'depends_on': '" + uuid("undelivered") + "'");
        client.ping(uuid("undelivered") + "/7", "disk full ☕");
        client.ping(uuid("undelivered"));
        client.ping(uuid("undelivered") + "?duration=5000");
        createUp("in-stream", FAR_OFF, "'channels': 'waiting-hook'");
        createUp("paused-in-stream", FAR_OFF);
    }

    /** For when no evaluator runs. */
    void stageStreamEntries() {
        String rid = "?rid=" + UUID.randomUUID();
        client.ping(uuid("in-stream") + "/start" + rid);
        client.ping(uuid("in-stream") + "/log", "halfway");
        client.ping(uuid("in-stream") + "/9" + rid, "still in the stream");
        client.post("checks/" + uuid("paused-in-stream") + "/pause", "").expect(200);
    }

    private void create(String slug, String... members) {
        uuids.put(
                slug,
                client.createCheck(
                        "{'name': '%1$s', 'slug': '%1$s', %2$s}".formatted(slug, String.join(", ", members))));
    }

    private void createUp(String slug, String... members) {
        create(slug, members);
        client.ping(uuid(slug));
        assertThat(client.status(uuid(slug))).isEqualTo("up");
    }

    private void failAndTell(String slug) {
        client.ping(uuid(slug) + "/fail", "the job failed");
        for (String channel : new String[] {"pd", "webhook"}) {
            Waits.until(() -> assertThat(providers.acceptedFrom(channel))
                    .anyMatch(request -> request.body().contains(slug)));
        }
    }

    private void failAndHold(String slug) {
        client.ping(uuid(slug) + "/fail", "the job failed");
        Waits.until(() -> assertThat(client.check(uuid(slug)).getMap()).containsEntry("alert_held", true));
    }

    private void snooze(String slug) {
        client.post("checks/" + uuid(slug) + "/pause", "{'until': '2099-01-01T00:00:00Z'}")
                .expect(200);
    }
}
