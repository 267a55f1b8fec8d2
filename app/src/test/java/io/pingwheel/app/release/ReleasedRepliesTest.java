package io.pingwheel.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.CheckHistories;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Calls every route that answers in JSON, on data that brings out the optional members, and compares the real replies. */
class ReleasedRepliesTest {
    private static final String OPERATOR_KEY = "operator-key-of-the-release-test";
    private static final String METRICS_KEY = "metrics-key";

    private final Receiver receiver = new Receiver();
    private final TestDatabases databases = TestDatabases.fresh();
    private final TestServer server =
            TestServer.start(databases, Map.of(Setting.OPERATOR_KEY, OPERATOR_KEY, Setting.METRICS_KEY, METRICS_KEY));
    private final Client client = server.client();
    private final JsonMembers members = new JsonMembers();

    @AfterEach
    void stop() {
        server.close();
        databases.close();
        receiver.close();
    }

    @Test
    void repliesKeepTheirStatusesMembersAndTypes() {
        String channel = channels();
        String check = checks();
        optionalMembersOfChecks();
        history(check);
        deliveries(channel);
        statusPages(check);
        maintenance(check);
        badges(check);
        project();
        operator();
        call("DELETE checks/" + check, "");
        call("DELETE channels/" + channel, "");

        Releases.assertKept("replies.txt", members.entries());
    }

    private String channels() {
        String channel = call(
                        "POST channels/",
                        "{'kind': 'webhook', 'name': 'Hook', 'config': {'url': '" + receiver.url() + "'}}")
                .getString("id");
        call("POST channels/" + channel, "{'name': 'Ops', 'events': ['check.down', 'check.up']}");
        call("POST channels/" + channel + "/test", "");
        call("GET channels/kinds", "");
        call("POST channels/" + channel + "/link", "");
        return channel;
    }

    private String checks() {
        String check = call("POST checks/", "{'name': 'Backup', 'slug': 'backup', 'tags': 'db', 'channels': '*'}")
                .getString("uuid");
        call("POST checks/bulk", "{'checks': [{'slug': 'nightly', 'schedule': '0 3 * * *'}]}");
        call("POST checks/" + check, "{'grace': 600}");
        call("POST checks/" + check + "/pause", "");
        call("POST checks/" + check + "/resume", "");
        call("POST checks/", "{'grace': -1}");
        call("GET checks/?limit=1", "");
        call("GET schedules/preview?schedule=@daily", "");
        note("GET checks/ with a wrong key", client.withKey("x".repeat(32)).get("checks/"));
        return check;
    }

    private void optionalMembersOfChecks() {
        String parent = client.createCheck("{'schedule': '0 9 * * *'}");
        String tuned = client.createCheck(
                """
                {'schedule': '0 2 * * *', 'failure_threshold': 2, 'recovery_threshold': 2, 'run_timeout': 900,
                 'max_duration': 800, 'min_duration': 1, 'success_exit_codes': [3], 'early_tolerance': 5,
                 'remind_every': 3600, 'history': 5, 'depends_on': '%s'}"""
                        .formatted(parent));
        String wavering = client.createCheck("{'failure_threshold': 2}");
        String held = client.createCheck("{'tags': 'held'}");
        String snoozed = client.createCheck("{}");
        client.createCheck("{'monitor': {'url': '" + receiver.url() + "', 'interval': 86400, 'contains': 'ok'}}");
        client.post("maintenance/", "{'tag': 'held', 'duration': 3600}").expect(201);
        client.post("checks/" + snoozed + "/pause", "{'until': '2199-01-01'}").expect(200);
        Stream.of(
                        tuned + "/fail",
                        tuned + "/fail",
                        tuned + "?duration=2000",
                        wavering,
                        wavering + "/fail",
                        held + "/fail")
                .forEach(client::ping);
        CheckHistories.runAtMidnightThrice(server, client, parent);
        Waits.until(() -> {
            assertThat(client.pings(tuned)).hasSize(3);
            assertThat(client.pings(wavering)).hasSize(2);
            assertThat(client.pings(held)).hasSize(1);
        });

        for (JsonObject check : call("GET checks/", "").getJsonArray("checks").stream()
                .map(JsonObject.class::cast)
                .toList()) {
            call("GET checks/" + check.getString("uuid"), "");
        }
        note(
                "GET checks/ with the read-only key",
                client.withKey(TestServer.READ_KEY).get("checks/"));
        note("GET /api/v1/checks/*", client.fetch("/api/v1/checks/" + snoozed, "X-Api-Key", client.apiKey()));
        note("GET /api/v2/checks/*", client.fetch("/api/v2/checks/" + snoozed, "X-Api-Key", client.apiKey()));
    }

    private void history(String check) {
        String rid = "?rid=" + UUID.randomUUID();
        client.ping(check + "/start" + rid);
        client.ping(check + "/7" + rid, "disk full");
        Waits.until(() -> assertThat(client.pings(check)).hasSize(2));
        call("GET checks/" + check + "/pings/", "");
        call("GET checks/" + check + "/flips/", "");
        call("GET checks/" + check + "/events/", "");

        String missed = client.createCheck("{'timeout': 1, 'grace': 0}");
        String unfinished = client.createCheck("{'grace': 1}");
        client.ping(missed);
        client.ping(unfinished + "/start");
        for (String late : List.of(missed, unfinished)) {
            Waits.until(
                    () -> assertThat(client.get("checks/" + late + "/events/").list("events"))
                            .hasSizeGreaterThan(1));
            call("GET checks/" + late + "/events/", "");
        }
    }

    private void deliveries(String channel) {
        Waits.until(() -> assertThat(
                        client.get("channels/" + channel + "/deliveries").list("deliveries"))
                .anyMatch(delivery -> delivery.getString("event").equals("check.down")));
        call("GET channels/" + channel, "");
        call("POST channels/" + channel + "/resend", "{}");
        receiver.answerWith(500);
        call("POST channels/" + channel + "/test", "");
        receiver.answerWith(200);
        call("GET channels/" + channel + "/deliveries", "");
        call("POST channels/" + channel, "{'disabled': true}");
        call("GET channels/", "");
    }

    private void statusPages(String check) {
        String logo = Base64.getEncoder()
                .encodeToString(client.fetch("/static/icon-192.png").bytes());
        String fields = "{'title': 'Acme', 'logo': '%s', 'checks': [{'check': '%s', 'name': 'Backups'}]}"
                .formatted(logo, check);
        String page = "status-pages/" + call("POST status-pages/", fields).getString("id");
        call("POST " + page, "{'description': 'Our jobs'}");
        call("GET " + page, "");
        call("GET status-pages/", "");
        call("POST " + page + "/incidents/", "{'title': 'Slow', 'message': 'We are looking.'}");
        call("POST " + page + "/incidents/1", "{'impact': 'major'}");
        call("POST " + page + "/incidents/1/updates", "{'status': 'resolved', 'message': 'Mended.'}");
        call("POST " + page + "/incidents/1/updates/1", "{'message': 'We looked.'}");
        call("GET " + page + "/incidents/1", "");
        call("GET " + page + "/incidents/", "");
        note("GET /status/*/status.json", client.fetch("/status/acme/status.json"));
        call("DELETE " + page + "/incidents/1", "");
        call("DELETE " + page, "");
    }

    private void maintenance(String check) {
        call(
                "POST maintenance/",
                "{'name': 'Weekly', 'schedule': 'Sun 03:00', 'tz': 'Europe/Riga', 'duration': 60, 'tag': 'web'}");
        String window = "maintenance/"
                + call("POST maintenance/", "{'check': '" + check + "', 'duration': 600}")
                        .getString("id");
        call("POST " + window, "{'name': 'Upgrade'}");
        call("GET " + window, "");
        call("GET maintenance/", "");
        call("DELETE " + window, "");
    }

    private void badges(String check) {
        JsonObject ofTag = call("GET badges/", "").getJsonObject("badges").getJsonObject("db");
        String ofCheck = URI.create(client.check(check).getString("badge_url")).getRawPath();
        for (String format : List.of("json", "shields")) {
            note(
                    "GET /badge/*/*/*." + format,
                    client.fetch(URI.create(ofTag.getString(format)).getRawPath()));
            note("GET /b/2/*." + format, client.fetch(ofCheck.replace(".svg", "." + format)));
        }
    }

    private void project() {
        call("GET project/", "");
        call("GET export", "");
        note(
                "POST apply",
                client.api(
                        "POST",
                        "apply",
                        JsonObject.of("yaml", "version: 1\nchecks: [{name: Added, slug: added}]\n", "dry_run", true)));
    }

    private void operator() {
        Client operator = client.withKey(OPERATOR_KEY);
        String project = "projects/"
                + call(operator, "POST projects/", "{'name': 'Acme', 'owner': 'ops@example.org'}")
                        .getString("uuid");
        call(operator, "GET projects/", "");
        call(operator, "GET " + project, "");
        call(operator, "POST " + project, "{'name': 'Acme Two'}");
        Stream.of("read-write", "read-only", "ping")
                .forEach(key -> call(operator, "POST " + project + "/keys/" + key, ""));
        call(operator, "DELETE " + project, "");
        note("GET metrics/", client.fetch("/api/v3/metrics/", "X-Metrics-Key", METRICS_KEY));
    }

    private JsonObject call(String request, String json) {
        return call(client, request, json);
    }

    /** The request is a method and a path below {@code /api/v3/}. */
    private JsonObject call(Client caller, String request, String json) {
        String[] methodAndPath = request.split(" ", 2);
        JsonObject body = json.isEmpty() ? null : new JsonObject(json.replace('\'', '"'));
        return note(
                request.replaceAll("/([0-9a-f-]{36}|\\d+)(?=/|$)", "/*"),
                caller.api(methodAndPath[0], methodAndPath[1], body));
    }

    private JsonObject note(String request, Client.Reply reply) {
        JsonObject json = reply.json();
        members.add(request + " " + reply.status(), json);
        return json;
    }
}
